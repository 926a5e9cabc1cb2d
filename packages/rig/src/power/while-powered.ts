import type { RigStep } from '@panelgate/contracts';
import { untilAborted } from '../clock.js';
import type { Rig } from '../rig.js';
import type { OffStep, PowerPlan } from './plan.js';
import { type PowerReports, Sequencer } from './sequencer.js';

const PATTERNS_ALIVE_EVERY_MS = 1000;

/** Remembers, beyond this process's life, how to power down what may be live. */
export interface PowerJournal {
  begin(steps: readonly OffStep[]): Promise<void>;
  /** Everything is confirmed off. */
  end(): Promise<void>;
}

export interface PoweredOptions {
  signal: AbortSignal;
  journal: PowerJournal;
  reports: PowerReports & { step(step: RigStep): void };
}

export interface PoweredEnd {
  /** Why it ended before the work was done, if it did. */
  error?: unknown;
  stranded: OffStep[];
}

async function watchPatterns(rig: Rig, signal: AbortSignal): Promise<never> {
  for (;;) {
    await rig.clock.sleep(PATTERNS_ALIVE_EVERY_MS, signal);
    await rig.patterns.identify();
  }
}

/**
 * Powers up, does the work while watching the rails, and always powers down. The power-down starts at the first fault
 * or abort, without waiting for the work to notice.
 */
export async function whilePowered(
  rig: Rig,
  plan: PowerPlan,
  { signal, journal, reports }: PoweredOptions,
  work: (power: Sequencer, signal: AbortSignal) => Promise<void>,
): Promise<PoweredEnd> {
  const power = new Sequencer(rig, plan, reports);
  const over = new AbortController();
  const powered = AbortSignal.any([signal, over.signal]);
  const end: Omit<PoweredEnd, 'stranded'> = {};
  try {
    await journal.begin(plan.off);
    reports.step({ name: 'powering-up' });
    await power.up(powered);
    for (const watch of [power.watch(powered), watchPatterns(rig, powered)]) {
      watch.catch((fault: unknown) => over.abort(fault));
    }
    await untilAborted(work(power, powered), powered);
    // What was measured counts only if the rails held to the end.
    await power.measure();
  } catch (error) {
    end.error = error;
  }
  over.abort(end.error);
  reports.step({ name: 'powering-down' });
  const stranded = await power.down();
  // A journal that stays behind only costs one more power-down at the next start.
  if (stranded.length === 0) await journal.end().catch(() => undefined);
  return { ...end, stranded };
}
