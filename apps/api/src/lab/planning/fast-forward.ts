import { Refusal } from '@panelgate/contracts';
import { writeSettings } from '../../platform/index.js';
import { LAB_CLOCK, type LabChange, MINUTE_MS } from '../lab-change.js';
import { listTasks } from './tasks.js';

const LEAST_SKIP_MS = 15 * MINUTE_MS;

/** The variable is for training and tests on simulated chambers. Everything done after a skip is marked as simulated. */
export function mayFastForward(isDemo: boolean): boolean {
  return isDemo || process.env.PANELGATE_FAST_LAB_CLOCK === '1';
}

/** Moves the lab's clock to its next task. Simulated chambers live through the skipped time as fast as they can. */
export async function fastForward(change: LabChange, testId: string | undefined): Promise<void> {
  if (!mayFastForward(change.demo)) {
    throw new Refusal('conflict', 'real-clock', "Only the demo plant's lab can be fast-forwarded.");
  }
  const now = change.labNow.getTime();
  const tasks = (await listTasks(change.tx)).filter(({ test }) => testId === undefined || test.id === testId);
  // A test's own steps come in order, so one that is due already is not skipped over.
  const next = testId
    ? tasks.find(({ kind, at }) => kind !== 'read-out' || Date.parse(at) > now)
    : tasks.find(({ at }) => Date.parse(at) > now);
  const to = next && Date.parse(next.at) > now ? Date.parse(next.at) : now + LEAST_SKIP_MS;
  await writeSettings(change, LAB_CLOCK, { aheadMs: to - change.now.getTime() });
}
