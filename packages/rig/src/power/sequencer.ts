import { type RailState, Refusal } from '@panelgate/contracts';
import { RigFault } from '../fault.js';
import type { Rig } from '../rig.js';
import type { ChannelState } from '../supplies/dialect.js';
import { faultOf, isOff } from './confirm.js';
import { adjusted, type Output, railStateOf, settingOf } from './outputs.js';
import type { OffStep, PowerPlan } from './plan.js';
import { powerDown } from './power-down.js';

const SETTLE_LIMIT_MS = 1500;
/** Long enough to charge the module's capacitors. After that, limiting is a short. */
const INRUSH_MS = 200;
const LOOK_EVERY_MS = 20;
const WATCH_EVERY_MS = 200;

export interface PowerReports {
  event(target: string, action: string, detail?: string): void;
  rails?(rails: RailState[]): void;
}

/** The only code that switches an output on. One instance serves one power-up and its power-down. */
export class Sequencer {
  private readonly outputs: Map<string, Output>;
  private readonly states = new Map<string, RailState>();
  /** Noted before the command goes out: one that got no answer may still have been obeyed. */
  private readonly mayBeLive = new Set<string>();
  private readonly confirmed = new Set<string>();
  /** Keeps the watch from measuring an output against a setting that is being changed. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly rig: Rig,
    private readonly plan: PowerPlan,
    private readonly reports: PowerReports,
  ) {
    this.outputs = new Map(plan.outputs.map((output) => [output.target, output]));
  }

  async up(signal: AbortSignal): Promise<void> {
    await this.setLimits(signal);
    for (const { target, waitAfterMs = 0 } of this.plan.on) {
      await this.measure();
      signal.throwIfAborted();
      this.mayBeLive.add(target);
      const output = this.outputs.get(target);
      if (output) {
        await this.rig.supply(output.supply).switchOn(output.channel, settingOf(output));
        await this.settle(output, signal);
        this.confirmed.add(target);
      } else await this.rig.setSignal(true);
      this.reports.event(target, 'on');
      await this.rig.clock.sleep(waitAfterMs, signal);
    }
  }

  /** Measures every live output, and throws if one is not as it was set. */
  measure(): Promise<RailState[]> {
    return this.inTurn(async () => {
      const live = [...this.outputs.values()].filter(({ target }) => this.confirmed.has(target));
      await Promise.all(
        live.map(async (output) => {
          const fault = faultOf(output, await this.read(output));
          if (fault) throw fault;
        }),
      );
      return [...this.states.values()];
    });
  }

  /** Ends only by throwing: the first fault, or the signal's reason. */
  async watch(signal: AbortSignal): Promise<never> {
    for (;;) {
      await this.rig.clock.sleep(WATCH_EVERY_MS, signal);
      await this.measure();
    }
  }

  /** Volts, or mA for a backlight that is driven by current. */
  async adjust(target: string, value: number, signal: AbortSignal): Promise<void> {
    const present = this.outputs.get(target);
    if (!present) throw new Refusal('invalid', 'no-such-rail', `There is no rail ${target}.`, { target });
    const output = adjusted(present, value);
    await this.inTurn(async () => {
      signal.throwIfAborted();
      await this.rig.supply(output.supply).set(output.channel, settingOf(output));
      this.outputs.set(target, output);
      await this.settle(output, signal);
    });
    this.reports.event(target, 'set', `${value} ${output.drive === 'voltage' ? 'V' : 'mA'}`);
  }

  /** Gives the steps that could not be confirmed off. */
  down(): Promise<OffStep[]> {
    this.confirmed.clear();
    const reports = { event: this.reports.event.bind(this.reports), measured: this.note.bind(this) };
    return powerDown(this.rig, this.plan.off, reports, (target) => this.mayBeLive.has(target));
  }

  /** Every limit is set and read back while all outputs are off. */
  private async setLimits(signal: AbortSignal): Promise<void> {
    const { outputs } = this.plan;
    const supplies = [...new Set(outputs.map(({ supply }) => supply))].map((id) => this.rig.supply(id));
    for (const output of outputs) {
      if (isOff(await this.read(output))) continue;
      for (const { target } of this.plan.off) this.mayBeLive.add(target);
      const { target } = output;
      throw new RigFault('already-live', `${target} was live before the run. Check the unit for damage.`, { target });
    }
    if (!this.outputs.has('data')) await this.rig.setSignal(false);
    for (const supply of supplies) await supply.takeOver();
    for (const output of outputs) {
      signal.throwIfAborted();
      await this.rig.supply(output.supply).clearTrips(output.channel);
      await this.rig.supply(output.supply).set(output.channel, settingOf(output));
    }
    this.reports.event('supplies', 'limits-set');
    // Switched on any sooner, an output may still give its old voltage.
    await this.rig.clock.sleep(Math.max(...supplies.map(({ model }) => model.followMs)), signal);
  }

  private async settle(output: Output, signal: AbortSignal): Promise<void> {
    const { clock } = this.rig;
    const start = clock.now();
    for (;;) {
      const waitedMs = clock.now() - start;
      const fault = faultOf(output, await this.read(output));
      if (!fault) return;
      if (waitedMs >= (fault.code === 'over-current' ? INRUSH_MS : SETTLE_LIMIT_MS)) throw fault;
      await clock.sleep(LOOK_EVERY_MS, signal);
    }
  }

  private async read(output: Output): Promise<ChannelState> {
    const state = await this.rig.supply(output.supply).measure(output.channel);
    this.note(output.target, state);
    return state;
  }

  private note(target: string, state: ChannelState): void {
    const output = this.outputs.get(target);
    if (output) this.states.set(target, railStateOf(output, state));
    this.reports.rails?.([...this.states.values()]);
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }
}
