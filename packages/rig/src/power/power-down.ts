import { messageOf } from '@panelgate/contracts';
import type { Rig } from '../rig.js';
import type { ChannelState } from '../supplies/dialect.js';
import { isOff } from './confirm.js';
import type { OffStep } from './plan.js';

/** How long one output is given to answer and to discharge, before the rest go on without it. */
export const OFF_STEP_LIMIT_MS = 3000;
const LOOK_EVERY_MS = 25;

export interface PowerDownReports {
  /** `off`, or `not-confirmed-off` with the reason. */
  event(target: string, action: string, detail?: string): void;
  measured?(target: string, state: ChannelState): void;
}

interface Miss {
  step: OffStep;
  /** False if the instrument answers, and yet its output stays live. */
  unreachable: boolean;
  reason: string;
}

async function tryOff(rig: Rig, step: OffStep, reports: PowerDownReports): Promise<Miss | undefined> {
  try {
    if (!step.output) return void (await rig.setSignal(false));
    const supply = rig.supply(step.output.supply);
    await supply.switchOff(step.output.channel);
    const state = await supply.measure(step.output.channel);
    reports.measured?.(step.target, state);
    return isOff(state) ? undefined : { step, unreachable: false, reason: `it still measures ${state.volts} V.` };
  } catch (error) {
    return { step, unreachable: true, reason: messageOf(error) };
  }
}

async function insistOff(rig: Rig, step: OffStep, reports: PowerDownReports): Promise<Miss | undefined> {
  const until = rig.clock.now() + OFF_STEP_LIMIT_MS;
  let miss = await tryOff(rig, step, reports);
  while (miss && rig.clock.now() < until) {
    await rig.clock.sleep(LOOK_EVERY_MS);
    miss = await tryOff(rig, step, reports);
  }
  return miss;
}

/** For a supply that may hear although it does not answer: all its outputs so far, in their order, in one go. */
async function switchOffUnheard(rig: Rig, steps: readonly OffStep[]): Promise<void> {
  const outputs = steps.flatMap(({ output }) => output ?? []);
  try {
    if (outputs[0]) await rig.supply(outputs[0].supply).switchOff(...outputs.map(({ channel }) => channel));
  } catch {
    // These steps are reported as unconfirmed either way.
  }
}

/**
 * Switches everything off in order, confirming each by measurement. It cannot be aborted and never throws.
 * `mayBeLive` spares the delays and the time limit of outputs that were never switched on; they are still switched off.
 * Gives the steps that could not be confirmed.
 */
export async function powerDown(
  rig: Rig,
  steps: readonly OffStep[],
  reports: PowerDownReports,
  mayBeLive: (target: string) => boolean = () => true,
): Promise<OffStep[]> {
  const misses: Miss[] = [];
  const confirmed = async ({ target, waitAfterMs }: OffStep): Promise<void> => {
    if (!mayBeLive(target)) return;
    reports.event(target, 'off');
    await rig.clock.sleep(waitAfterMs);
  };
  /** A supply that comes back must first drop the rails that it missed, or this one would fall out of its turn. */
  const catchUp = async (step: OffStep): Promise<Miss | undefined> => {
    const missed = misses.filter((miss) => miss.unreachable && miss.step.output?.supply === step.output?.supply);
    for (const earlier of missed) {
      let miss = await tryOff(rig, earlier.step, reports);
      if (miss?.unreachable) {
        await switchOffUnheard(rig, [...missed.map((each) => each.step), step]);
        return { ...miss, step };
      }
      miss &&= await insistOff(rig, earlier.step, reports);
      misses.splice(misses.indexOf(earlier), 1, ...(miss ? [miss] : []));
      if (!miss) await confirmed(earlier.step);
    }
    return undefined;
  };

  for (const step of steps) {
    const miss = (await catchUp(step)) ?? (await (mayBeLive(step.target) ? insistOff : tryOff)(rig, step, reports));
    if (miss) misses.push(miss);
    else await confirmed(step);
  }
  for (const { step, reason } of misses) reports.event(step.target, 'not-confirmed-off', reason);
  return misses.map(({ step }) => step);
}
