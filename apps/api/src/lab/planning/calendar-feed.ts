import { Refusal } from '@panelgate/contracts';
import ical from 'ical-generator';
import { type Change, found, newSecret, sha256, type Tx } from '../../platform/index.js';
import { listEquipment } from '../equipment/show-equipment.js';
import { DAY_MS, readLabClock } from '../lab-change.js';
import { listTasks, type Task } from './tasks.js';

const REFRESH_SECONDS = 900;
const VERBS: Record<Task['kind'], string> = {
  load: 'Load',
  'read-out': 'Read out',
  unload: 'Unload',
  inspect: 'Inspect',
};

/** Tasks and downtime as iCalendar. An event keeps its id when the plan moves, so that calendars move it too. */
export async function labCalendarFile(tx: Tx, isDemo: boolean): Promise<Buffer> {
  const mark = isDemo || (await readLabClock(tx)).aheadMs > 0 ? ' (simulated)' : '';
  const calendar = ical({ name: `Reliability lab${mark}`, prodId: '//PanelGate//Lab//EN', ttl: REFRESH_SECONDS });
  const seen = new Map<string, number>();
  for (const { kind, at, until, test, equipment } of await listTasks(tx)) {
    const key = `${test.id}-${kind}`;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    calendar.createEvent({
      id: `${key}-${seen.get(key)}@panelgate`,
      start: new Date(at),
      end: new Date(until),
      summary: `${VERBS[kind]}: ${test.request} ${test.title}${mark}`,
      description: test.module,
      location: equipment,
    });
  }
  for (const { name, downtime } of await listEquipment(tx)) {
    for (const { id, kind, from, to, note } of downtime) {
      const end = new Date(to ?? Math.max(Date.parse(from), Date.now()) + DAY_MS);
      calendar.createEvent({
        id: `${id}@panelgate`,
        start: new Date(from),
        end,
        summary: `${name}: ${kind}${mark}`,
        description: note,
      });
    }
  }
  return Buffer.from(`${calendar.toString()}\r\n`);
}

/** A new secret address for the caller, which ends their old one. */
export async function renewFeed(change: Change): Promise<{ path: string }> {
  const { kind, id: userId } = change.actor;
  if (kind !== 'user')
    throw new Refusal(
      'invalid',
      'feed-needs-user',
      'A feed belongs to a person. A program can fetch lab/calendar.ics.',
    );
  const { secret, secretHash } = newSecret();
  await change.tx.labCalendarFeed.upsert({ where: { userId }, create: { userId, secretHash }, update: { secretHash } });
  change.audit({ action: 'lab-feed.renewed', subject: 'user', subjectId: userId });
  return { path: `/api/v1/lab/feeds/${secret}/calendar.ics` };
}

export async function requireFeed(tx: Tx, secret: string): Promise<void> {
  const { userId } = found(await tx.labCalendarFeed.findUnique({ where: { secretHash: sha256(secret) } }), 'feed');
  found(await tx.user.findUnique({ where: { id: userId, disabledAt: null } }), 'feed');
}
