import {
  classOutcomeSchema,
  inspectionStateSchema,
  PLAN_CLASSES,
  SEVERITIES,
  SWITCHING_ACTIONS,
} from '@panelgate/contracts';
import { LEFT_OUT_REASONS } from '@panelgate/sampling';
import { z } from 'zod';
import { Outcome } from '../../../platform/index.js';
import type { Switching } from './derive-switching.js';

export const historyLineSchema = z
  .object({
    id: z.uuid(),
    at: z.iso.datetime(),
    by: z.string(),
    lot: z.object({ id: z.uuid(), lotNumber: z.string(), outcome: z.enum(Outcome) }).nullable(),
    action: z.object({ name: z.enum(SWITCHING_ACTIONS), reason: z.string() }).nullable(),
    classes: z.array(
      z.object({
        class: z.enum(PLAN_CLASSES),
        sample: z
          .object({
            severity: z.enum(SEVERITIES),
            outcome: classOutcomeSchema,
            inspected: z.int(),
            defectives: z.int(),
          })
          .nullable(),
        /** Why the lot takes no part in this class's switching. */
        leftOut: z.enum(LEFT_OUT_REASONS).nullable(),
        switchedTo: inspectionStateSchema.nullable(),
      }),
    ),
  })
  .meta({ id: 'SwitchingHistoryLine' });
export type HistoryLine = z.infer<typeof historyLineSchema>;

export function showHistoryLine({ id, at, by, lot, action, events, steps }: Switching['history'][number]): HistoryLine {
  const classes = PLAN_CLASSES.flatMap((name) => {
    const [event, step] = [events[name], steps[name]];
    if (!event || !step) return [];
    const sample =
      event.kind === 'lot'
        ? {
            severity: event.plan.severity,
            outcome: event.outcome,
            inspected: event.inspected,
            defectives: event.defectives,
          }
        : null;
    return { class: name, sample, ...step };
  });
  return { id, at: at.toISOString(), by, lot, action, classes };
}
