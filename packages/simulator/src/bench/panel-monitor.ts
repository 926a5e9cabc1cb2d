import type { ModuleSpec, PowerStep, Setting } from '@panelgate/spec-db';
import type { Channel } from './channel.js';

export interface Breach {
  kind: 'order' | 'delay' | 'rating';
  target: string;
  /** For order and delay: the step that should have come first. */
  against?: string;
  /** No program could have kept the rule: a rail fell by itself, or `against` was beyond anyone's reach. */
  forced: boolean;
  message: string;
}

export interface Terminal {
  channel: Channel;
  reversed: boolean;
  /** Whether a command could switch it off now. */
  isControllable(): boolean;
}

/** A rail is up at 90% of its voltage. */
const RISEN = 0.9;
/** A rail that fell this shortly before the next went on did so after the last look that any program could take. */
const UNSEEN_FALL_MS = 200;
const HIGHEST_SANE_LIMIT_AMPS = 1;

function allows({ min, typ, max }: Setting, value: number): boolean {
  return value >= (min ?? typ) - 1e-6 && value <= (max ?? typ) + 1e-6;
}

/** The panel's side of the story. It reads the datasheet for itself and shares no code with the sequencer. */
export class PanelMonitor {
  readonly breaches: Breach[] = [];
  private readonly upAt = new Map<string, number>();

  constructor(
    private readonly spec: ModuleSpec,
    private readonly terminals: ReadonlyMap<string, Terminal>,
    private readonly now: () => number,
  ) {}

  wasSet(target: string, quantity: 'volts' | 'amps', value: number): void {
    if (this.isRated(target, quantity, value)) return;
    this.breaches.push({ kind: 'rating', target, forced: false, message: `${target} was given ${value} ${quantity}` });
  }

  switched(target: string, on: boolean, commanded: boolean): void {
    const channel = this.terminals.get(target)?.channel;
    const steps = this.spec.powerSequence[on ? 'on' : 'off'];
    const earlier = steps.slice(
      0,
      steps.findIndex((step) => step.target === target),
    );
    for (const step of earlier) this.checkTurn(target, step, on, commanded);
    if (!on || !channel) return;
    this.wasSet(target, 'volts', channel.appliedVolts);
    this.wasSet(target, 'amps', channel.amps);
    const arrives = target === 'backlight' || channel.settled().volts >= RISEN * channel.appliedVolts;
    this.upAt.set(target, arrives ? this.now() + RISEN * channel.traits.riseMs : Infinity);
  }

  private checkTurn(
    target: string,
    { target: against, waitAfterMs = 0 }: PowerStep,
    on: boolean,
    commanded: boolean,
  ): void {
    const terminal = this.terminals.get(against);
    if (!terminal) return;
    const { channel } = terminal;
    const doneAt = on ? (this.upAt.get(against) ?? Infinity) : channel.dischargedAt;
    const sinceMs = channel.on === on ? this.now() - doneAt : -Infinity;
    if (sinceMs >= waitAfterMs) return;
    const state = on ? 'on' : 'off';
    const when = sinceMs < 0 ? 'before' : `${Math.round(sinceMs)} ms, not ${waitAfterMs} ms, after`;
    const isUnavoidable = on ? this.now() - channel.fellAt < UNSEEN_FALL_MS : channel.on && !terminal.isControllable();
    this.breaches.push({
      kind: sinceMs < 0 ? 'order' : 'delay',
      target,
      against,
      forced: !commanded || isUnavoidable,
      message: `${target} went ${state} ${when} ${against} was ${state}`,
    });
  }

  private isRated(target: string, quantity: 'volts' | 'amps', value: number): boolean {
    const { backlight, rails, touch } = this.spec;
    const isLed = target === 'backlight' && backlight.drive === 'current';
    if (quantity === 'amps')
      return isLed ? allows(backlight.currentMa, value * 1000) : value <= HIGHEST_SANE_LIMIT_AMPS;
    const volts = this.terminals.get(target)?.reversed ? -value : value;
    if (target === 'backlight') return allows(backlight.volts, volts);
    // The video buffer's enable pin takes the logic rail's voltage.
    const name = target === 'data' ? this.spec.powerSequence.on[0]?.target : target;
    const rail = rails.find((each) => each.name === name);
    return rail !== undefined && allows(rail.volts, volts) && (touch?.rail !== target || allows(touch.volts, volts));
  }
}
