import { messageOf } from '@panelgate/contracts';
import type { Rig } from '../rig.js';
import type { ChannelState } from '../supplies/dialect.js';
import { isOff } from './confirm.js';
import type { OffStep } from './plan.js';

/** How long one output is given to answer and to discharge, before the rest go on without it. */
const OFF_STEP_LIMIT_MS = 3000;
const LOOK_EVERY_MS = 50;
/** The slowest supply's fall, allowed to an output that was told to go off and cannot be measured. */
const UNSEEN_DISCHARGE_MS = 500;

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

function supplyOf({ output }: OffStep): string | undefined {
  return output?.supply;
}

class PowerDown {
  private misses: Miss[] = [];
  /** A supply that is away gets the time limit once, however many outputs it has. */
  private readonly awaySince = new Map<string | undefined, number>();

  constructor(
    private readonly rig: Rig,
    private readonly reports: PowerDownReports,
    private readonly mayBeLive: (target: string) => boolean,
  ) {}

  async run(steps: readonly OffStep[]): Promise<OffStep[]> {
    for (const step of steps) {
      const miss = await this.insist(step);
      if (miss) this.misses.push(miss);
      await this.finish(step, miss);
    }
    // An instrument may have come back meanwhile.
    for (const supply of new Set(this.misses.map(({ step }) => supplyOf(step)))) await this.catchUp(supply);
    for (const { step, reason } of this.misses) this.reports.event(step.target, 'not-confirmed-off', reason);
    return this.misses.map(({ step }) => step);
  }

  private async insist(step: OffStep): Promise<Miss | undefined> {
    const { clock } = this.rig;
    const supply = supplyOf(step);
    const start = clock.now();
    for (;;) {
      const away = await this.catchUp(supply);
      if (away) await this.switchOffUnheard(step);
      const miss = away ? { ...away, step } : await this.tryOff(step);
      if (miss?.unreachable) this.awaySince.set(supply, this.awaySince.get(supply) ?? start);
      else this.awaySince.delete(supply);
      const until = (this.awaySince.get(supply) ?? start) + OFF_STEP_LIMIT_MS;
      if (!miss || !this.mayBeLive(step.target) || clock.now() >= until) return miss;
      await clock.sleep(LOOK_EVERY_MS);
    }
  }

  /** A supply that comes back must first drop the rails that it missed. Gives the miss if it is still away. */
  private async catchUp(supply: string | undefined): Promise<Miss | undefined> {
    for (const earlier of this.missedOn(supply)) {
      const until = this.rig.clock.now() + OFF_STEP_LIMIT_MS;
      let miss = await this.tryOff(earlier.step);
      while (miss && !miss.unreachable && this.rig.clock.now() < until) {
        await this.rig.clock.sleep(LOOK_EVERY_MS);
        miss = await this.tryOff(earlier.step);
      }
      if (miss?.unreachable) return miss;
      this.misses = this.misses.flatMap((each) => (each === earlier ? (miss ?? []) : each));
      await this.finish(earlier.step, miss);
    }
    return undefined;
  }

  private async finish({ target, waitAfterMs }: OffStep, miss: Miss | undefined): Promise<void> {
    if (!this.mayBeLive(target)) return;
    if (!miss) this.reports.event(target, 'off');
    await this.rig.clock.sleep(waitAfterMs + (miss?.unreachable ? UNSEEN_DISCHARGE_MS : 0));
  }

  private async tryOff(step: OffStep): Promise<Miss | undefined> {
    try {
      if (!step.output) {
        await this.rig.setSignal(false);
        return undefined;
      }
      const supply = this.rig.supply(step.output.supply);
      await supply.switchOff(step.output.channel);
      const state = await supply.measure(step.output.channel);
      this.reports.measured?.(step.target, state);
      return isOff(state) ? undefined : { step, unreachable: false, reason: `it still measures ${state.volts} V.` };
    } catch (error) {
      return { step, unreachable: true, reason: messageOf(error) };
    }
  }

  /** For a supply that may hear although it does not answer: all its outputs so far, in their order, in one go. */
  private async switchOffUnheard(step: OffStep): Promise<void> {
    if (!step.output) return;
    const earlier = this.missedOn(step.output.supply).flatMap((miss) => miss.step.output?.channel ?? []);
    try {
      await this.rig.supply(step.output.supply).switchOff(...earlier, step.output.channel);
    } catch {
      // The step is reported as unconfirmed either way.
    }
  }

  private missedOn(supply: string | undefined): Miss[] {
    return this.misses.filter(({ step, unreachable }) => unreachable && supplyOf(step) === supply);
  }
}

/**
 * Switches everything off in order, confirming each by measurement. It cannot be aborted and never throws.
 * `mayBeLive` spares the waits for outputs that were never switched on; they are still switched off.
 * Gives the steps that could not be confirmed.
 */
export function powerDown(
  rig: Rig,
  steps: readonly OffStep[],
  reports: PowerDownReports,
  mayBeLive: (target: string) => boolean = () => true,
): Promise<OffStep[]> {
  return new PowerDown(rig, reports, mayBeLive).run(steps);
}
