import type { RigReading } from '@panelgate/contracts';
import type { Touch } from '@panelgate/spec-db';
import { rounded } from '../numbers.js';
import { TouchController, type TouchPoint } from '../touch/controller.js';
import { readingOf } from './readings.js';
import type { Session } from './session.js';

export const TOUCH_GRID = { columns: 6, rows: 4 };
const LIMIT_MS = { 'touch-fingers': 20_000, 'touch-grid': 60_000 };
const LOOK_EVERY_MS = 15;

export interface TouchResult {
  fingers?: number | undefined;
  coveragePct?: number | undefined;
}

/**
 * Feeds contacts to `score` until it reaches `goal`. The rig cannot tell a dead area from an absent hand, so a
 * shortfall counts only when the operator confirms having tried.
 */
async function trial(
  { rig, signal, ask }: Session,
  controller: TouchController,
  kind: keyof typeof LIMIT_MS,
  goal: number,
  score: (contacts: TouchPoint[]) => number,
): Promise<number | undefined> {
  const until = rig.clock.now() + LIMIT_MS[kind];
  let best = 0;
  while (rig.clock.now() < until) {
    best = Math.max(best, score(await controller.contacts(signal)));
    if (best >= goal) return best;
    await rig.clock.sleep(LOOK_EVERY_MS, signal);
  }
  return (await ask?.({ kind }, signal))?.confirmed ? best : undefined;
}

export async function testTouch(session: Session): Promise<TouchResult> {
  const { rig, spec, log, signal } = session;
  if (!spec.touch || !rig.config.touch) return {};
  const controller = new TouchController(rig.config.touch, spec.touch, rig.run, rig.clock);
  await rig.show('gray', spec.geometry, signal);
  const size = await controller.start(signal);
  const onPanel = (contacts: TouchPoint[]): TouchPoint[] => contacts.filter(({ x, y }) => x < size.x && y < size.y);

  const total = spec.touch.fingers;
  const fingers = await trial(session, controller, 'touch-fingers', total, (contacts) => {
    const done = new Set(onPanel(contacts).map(({ x, y }) => `${x},${y}`)).size;
    log.step({ name: 'touch-fingers', done, total });
    return done;
  });

  const { columns, rows } = TOUCH_GRID;
  const cells = Array.from({ length: rows }, () => Array.from({ length: columns }, () => false));
  const coveragePct = await trial(session, controller, 'touch-grid', 100, (contacts) => {
    for (const { x, y } of onPanel(contacts)) {
      const row = cells[Math.floor((y * rows) / size.y)];
      if (row) row[Math.floor((x * columns) / size.x)] = true;
    }
    const done = cells.flat().filter(Boolean).length;
    log.step({ name: 'touch-grid', done, total: columns * rows, cells });
    return rounded((100 * done) / (columns * rows), 1);
  });
  log.event('touch', 'tested');
  return { fingers, coveragePct };
}

export function touchReadings(touch: Touch | undefined, { fingers, coveragePct }: TouchResult): RigReading[] {
  if (!touch) return [];
  const common = { class: 'major', section: touch.section } as const;
  return [
    readingOf({ ...common, quantity: 'touch-fingers', unit: '', min: touch.fingers }, fingers),
    readingOf({ ...common, quantity: 'touch-coverage', unit: '%', min: 100 }, coveragePct),
  ];
}
