import { PLAN_CLASSES, type PlanClass, switchingStatusSchema } from '@panelgate/contracts';
import { replaySwitching, type SwitchingStep } from '@panelgate/sampling';
import type { ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import { currentSpec } from '../../../catalog/index.js';
import type { SamplingScheme, Tx } from '../../../platform/index.js';
import { classesOf, type SamplingTerms, settingsOf, switches, termsOf } from '../terms.js';
import { type HistoryEntry, readHistory } from './read-history.js';

export const classStatusSchema = z
  .object({ class: z.enum(PLAN_CLASSES), ...switchingStatusSchema.shape })
  .meta({ id: 'ClassSwitching' });
export type ClassStatus = z.infer<typeof classStatusSchema>;

export interface Switching {
  spec: ModuleSpec;
  terms: SamplingTerms;
  statuses: ClassStatus[];
  history: (HistoryEntry & { steps: Partial<Record<PlanClass, SwitchingStep>> })[];
}

/** Under a plan that does not switch, a class keeps its state for later. Only a discontinuation still has effect. */
function paused(status: ClassStatus): ClassStatus {
  if (status.state === 'discontinued') return status;
  return { ...status, outlook: [], actions: [], oneRejectionFromTightened: false };
}

/** Replays each class's history. It reads no stored state. */
export async function deriveSwitching(tx: Tx, scheme: SamplingScheme): Promise<Switching> {
  const { spec } = await currentSpec(tx, scheme.moduleId);
  const terms = termsOf(spec, settingsOf(scheme));
  const classes = classesOf(terms);
  const rules = { standard: terms.standard, discontinuation: spec.sampling.discontinuation };
  const history: Switching['history'] = (await readHistory(tx, scheme, classes)).map((entry) => ({
    ...entry,
    steps: {},
  }));
  const statuses = classes.map((name) => {
    const entries = history.filter((entry) => entry.events[name]);
    const { status, steps } = replaySwitching(
      entries.flatMap((entry) => entry.events[name] ?? []),
      rules,
    );
    for (const [index, entry] of entries.entries()) entry.steps[name] = steps[index];
    return { class: name, ...status };
  });
  return { spec, terms, statuses: switches(terms) ? statuses : statuses.map(paused), history };
}
