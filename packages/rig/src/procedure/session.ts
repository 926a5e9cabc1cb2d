import type { RailState, RigAnswer, RigQuestion, RigStep, RunEvent, Sentence } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { type Clock, withinTime } from '../clock.js';
import { RigFault } from '../fault.js';
import type { Rig } from '../rig.js';

/** Whoever watches a run as it happens. */
export interface Observer {
  step?(step: RigStep): void;
  event?(event: RunEvent): void;
  rails?(rails: RailState[]): void;
}

/** Asks the person at the bench. */
export type AskOperator = (question: RigQuestion, signal: AbortSignal) => Promise<RigAnswer>;

/** A panel must not stay lit all night because its operator went home. */
const PATIENCE_MINUTES = 15;

export function impatient(ask: AskOperator, clock: Clock): AskOperator {
  const minutes = PATIENCE_MINUTES;
  const late = (): Error => new RigFault('no-answer', `Nobody answered for ${minutes} minutes.`, { minutes });
  return (question, signal) => withinTime(clock, { ms: minutes * 60_000, late, signal }, (open) => ask(question, open));
}

/** The events and warnings of one run, stamped from its start. */
export class RunLog {
  readonly events: RunEvent[] = [];
  readonly warnings: Sentence[] = [];
  private readonly start: number;

  constructor(
    private readonly rig: Rig,
    private readonly observer: Observer = {},
  ) {
    this.start = rig.clock.now();
  }

  elapsedMs(): number {
    return Math.round(this.rig.clock.now() - this.start);
  }

  event(target: string, action: string, detail?: string): void {
    const event = { atMs: this.elapsedMs(), target, action, ...(detail && { detail }) };
    this.events.push(event);
    this.observer.event?.(event);
  }

  warn(...warnings: Sentence[]): void {
    for (const warning of warnings) {
      if (!this.warnings.some(({ message }) => message === warning.message)) this.warnings.push(warning);
    }
  }

  step(step: RigStep): void {
    this.observer.step?.(step);
  }

  rails(rails: RailState[]): void {
    this.observer.rails?.(rails);
  }
}

/** What each part of a procedure works with. */
export interface Session {
  rig: Rig;
  spec: ModuleSpec;
  log: RunLog;
  signal: AbortSignal;
  /** Absent where nobody can be asked. */
  ask: AskOperator | undefined;
}
