import { inspectionStateSchema } from '@panelgate/contracts';
import { z } from 'zod';
import {
  type ListExport,
  literalPattern,
  lookupText,
  type Page,
  pageOf,
  pageQuerySchema,
  type SamplingScheme,
  type Supplier,
  type Tx,
  windowOf,
} from '../../platform/index.js';
import { type ClassStatus, classStatusSchema } from './switching/derive-switching.js';
import { statusesOf, summaryOf } from './switching/refresh-switching.js';
import { samplingSettingsSchema, settingsOf } from './terms.js';

export const schemeSummarySchema = z
  .object({
    id: z.uuid(),
    supplierId: z.uuid(),
    supplier: z.string(),
    module: z.string(),
    settings: samplingSettingsSchema,
    /** The strictest class's. */
    state: inspectionStateSchema,
    oneRejectionFromTightened: z.boolean(),
    needsAttention: z.boolean(),
    classes: z.array(classStatusSchema),
  })
  .meta({ id: 'SamplingSchemeSummary' });
export type SchemeSummary = z.infer<typeof schemeSummarySchema>;

export const schemeFilterSchema = pageQuerySchema.extend({
  supplierId: z.guid().optional(),
  /** Part of a supplier's name or a module's id. */
  search: lookupText.optional(),
  needsAttention: z.enum(['true', 'false']).optional(),
});
export type SchemeFilter = z.infer<typeof schemeFilterSchema>;

export function summariseScheme(
  scheme: SamplingScheme & { supplier: Supplier },
  classes: ClassStatus[],
): SchemeSummary {
  const { id, supplierId, supplier, moduleId: module } = scheme;
  return {
    id,
    supplierId,
    supplier: supplier.name,
    module,
    settings: settingsOf(scheme),
    ...summaryOf(classes),
    classes,
  };
}

export async function listSchemes(tx: Tx, filter: SchemeFilter): Promise<Page<SchemeSummary>> {
  const { supplierId, search, needsAttention } = filter;
  const matches = { contains: literalPattern(search ?? ''), mode: 'insensitive' } as const;
  const rows = await tx.samplingScheme.findMany({
    where: {
      supplierId,
      supplier: { mergedIntoId: null },
      needsAttention: needsAttention && needsAttention === 'true',
      OR: search ? [{ moduleId: matches }, { supplier: { name: matches } }] : undefined,
    },
    include: { supplier: true },
    orderBy: [{ needsAttention: 'desc' }, { supplier: { nameKey: 'asc' } }, { moduleId: 'asc' }],
    ...windowOf(filter),
  });
  return pageOf(rows, filter, (scheme) => summariseScheme(scheme, statusesOf(scheme)));
}

export const SCHEMES_EXPORT: ListExport<SchemeSummary> = {
  name: 'Sampling',
  fields: () => [
    ['Supplier', 'text', (row) => row.supplier],
    ['Module', 'text', (row) => row.module],
    ['State', 'text', (row) => row.state],
    ['Classes', 'text', (row) => row.classes.map((each) => `${each.class}: ${each.reason.message}`).join('; ')],
    ['One rejection from tightened', undefined, (row) => row.oneRejectionFromTightened],
    ['Needs attention', undefined, (row) => row.needsAttention],
  ],
};
