import { type ChamberOrder, messageOf } from '@panelgate/contracts';
import { chamberConfigSchema, type Clock, pause, systemClock } from '@panelgate/rig';
import type { VirtualChamber } from '@panelgate/simulator';
import { ServerFault } from '../server-link.js';
import type { AgentContext, Work } from '../work.js';
import type { ChamberKeeper } from './chamber-keeper.js';
import { keepChamber, troubleLog } from './keep-chamber.js';

const MINUTE_MS = 60_000;
const ROUNDS_PER_REPORT = 400;
const LONGEST_REST_MS = 1000;

/** A simulated controller needs no rest between commands. Deadlines, which are longer, still hold. */
export const restlessClock: Clock = {
  now: () => systemClock.now(),
  sleep: async (ms, signal) => (ms > LONGEST_REST_MS ? systemClock.sleep(10 * ms, signal) : undefined),
};

/** The longest step in time that misses nothing: short while the temperature changes, long while it holds. */
function strideMs(order: ChamberOrder, now: number): number {
  const { stress, exposure, startAt, holdUntil, maxGapMinutes } = order;
  if (now < startAt) return startAt - now;
  const longest = Math.min(10, maxGapMinutes / 2) * MINUTE_MS;
  if (exposure.completeAt !== null) return longest;
  if (!exposure.hasArrived) return stress.kind === 'cycle' ? MINUTE_MS / 2 : MINUTE_MS;
  const dwellMinutes = stress.kind === 'cycle' ? stress.steps[exposure.step]!.minutes : stress.hours * 60;
  const untilChange = Math.min(
    dwellMinutes * MINUTE_MS - exposure.dwellMs,
    holdUntil > now ? holdUntil - now : Infinity,
  );
  return Math.max(MINUTE_MS / 6, Math.min(longest, untilChange));
}

async function keepSimulated(
  { name, driver, capability }: VirtualChamber,
  context: AgentContext,
  everyMs: number,
): Promise<void> {
  const { serveChamber, SimulatedChamber } = await import('@panelgate/simulator');
  let aheadMs: number | undefined;
  let knownRunId: string | undefined;
  const now = (): number => Date.now() + (aheadMs ?? 0);
  const chamber = new SimulatedChamber({ ...capability, now });
  const server = await serveChamber(chamber, driver);
  const note = troubleLog(name, context);

  async function round(keeper: ChamberKeeper): Promise<void> {
    const reply = await keeper.report();
    aheadMs ??= reply.aheadMs;
    const last = reply.order?.runId === knownRunId ? null : reply.order?.exposure.last;
    knownRunId = reply.order?.runId;
    // A real chamber would have run on while the agent was away.
    if (last)
      chamber.disturb({
        temperatureC: last.temperatureC,
        ...(last.humidityPercent !== null && { humidityPercent: last.humidityPercent }),
      });
    await keeper.tend();
    for (let rounds = 0; aheadMs < reply.aheadMs && rounds < ROUNDS_PER_REPORT; rounds++) {
      aheadMs = Math.min(reply.aheadMs, aheadMs + (keeper.order ? strideMs(keeper.order, now()) : Infinity));
      await keeper.tendUnsaved();
      if (aheadMs === reply.aheadMs) await keeper.report();
    }
    if (aheadMs >= reply.aheadMs) await pause(systemClock, everyMs, context.signal);
  }

  const config = chamberConfigSchema.parse({ name, ...server.config });
  await keepChamber(config, context, { simulated: true, now, wire: restlessClock }, async (keeper) => {
    try {
      await round(keeper);
      note(null);
    } catch (error) {
      // The demo's equipment appears only once its data is made.
      if (!(error instanceof ServerFault && error.status === 404)) note(messageOf(error));
      await pause(systemClock, everyMs, context.signal);
    }
  }).finally(() => server.close());
}

/** Serves simulated chambers on loopback and keeps them with the real drivers, following the lab's clock if it skips. */
export function simulatedChamberWork(chambers: readonly VirtualChamber[], everyMs: number = 5000): Work {
  return async (context) => {
    await Promise.all(chambers.map((chamber) => keepSimulated(chamber, context, everyMs)));
  };
}
