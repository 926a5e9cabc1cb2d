import { LEVELS, STANDARDS } from '@panelgate/contracts';
import { z } from 'zod';
import { found, type Tx } from '../../platform/index.js';
import { schemeSummarySchema, summariseScheme } from './list-schemes.js';
import { deriveSwitching } from './switching/derive-switching.js';
import { historyLineSchema, showHistoryLine } from './switching/show-history.js';
import { samplingTermsSchema, switches } from './terms.js';

const HISTORY_SHOWN = 50;

export const schemeSchema = z
  .object({
    ...schemeSummarySchema.shape,
    datasheet: z.object({ standard: z.enum(STANDARDS), level: z.enum(LEVELS) }),
    /** What the next lot will be planned by. */
    terms: samplingTermsSchema,
    /** False under c=0 plans and 100% inspection. */
    switches: z.boolean(),
    /** The latest 50 signed lots and actions, newest first. */
    history: z.array(historyLineSchema),
  })
  .meta({ id: 'SamplingScheme' });
export type SchemeView = z.infer<typeof schemeSchema>;

export async function showScheme(tx: Tx, id: string): Promise<SchemeView> {
  const scheme = found(
    await tx.samplingScheme.findUnique({ where: { id }, include: { supplier: true } }),
    'sampling scheme',
  );
  const { spec, terms, statuses, history } = await deriveSwitching(tx, scheme);
  return {
    ...summariseScheme(scheme, statuses),
    datasheet: { standard: spec.sampling.standard, level: spec.sampling.level },
    terms,
    switches: switches(terms),
    history: history.slice(-HISTORY_SHOWN).reverse().map(showHistoryLine),
  };
}
