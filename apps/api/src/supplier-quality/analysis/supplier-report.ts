import { z } from 'zod';
import { currentSpec } from '../../catalog/index.js';
import { found, type Tx } from '../../platform/index.js';
import type { PeriodQuery, Scope } from '../scorecard/scope.js';
import { reportHeadSchema, scoreSchema } from '../scorecard/scorecard-schema.js';
import { buildScorecard } from '../scorecard/scorecard.js';
import { capabilitiesWithHistograms, capabilitySchema } from './capabilities.js';
import { chromaticityOf, chromaticitySchema } from './chromaticity.js';
import { dateCodeSchema, splitByDateCode } from './date-codes.js';
import { chartLots, lotChartSchema } from './lot-chart.js';
import { observationSchema, observe } from './observations.js';
import { paretoBarSchema, paretoOf } from './pareto.js';
import { mapPositions, positionMapSchema } from './positions.js';
import { readingsByLot } from './readings.js';

const moduleReportSchema = z
  .object({
    module: z.string(),
    score: scoreSchema,
    observations: z.array(observationSchema),
    pChart: lotChartSchema,
    pareto: z.array(paretoBarSchema),
    dateCodes: z.array(dateCodeSchema),
    positions: positionMapSchema,
    capability: z.array(capabilitySchema),
    chromaticity: z.array(chromaticitySchema),
  })
  .meta({ id: 'ModuleReport' });
export type ModuleReport = z.infer<typeof moduleReportSchema>;

export const supplierReportSchema = reportHeadSchema
  .extend({ supplierId: z.uuid(), supplier: z.string(), score: scoreSchema, modules: z.array(moduleReportSchema) })
  .meta({ id: 'SupplierReport' });
export type SupplierReport = z.infer<typeof supplierReportSchema>;

async function analyse(
  tx: Tx,
  scope: Scope & { module: string },
  minUnits: number,
): Promise<Omit<ModuleReport, 'module' | 'score'>> {
  const { spec } = await currentSpec(tx, scope.module);
  const [pChart, pareto, dateCodes, readings] = await Promise.all([
    chartLots(tx, scope),
    paretoOf(tx, scope),
    splitByDateCode(tx, scope, minUnits),
    readingsByLot(tx, scope, spec),
  ]);
  const [positions, capability] = await Promise.all([
    mapPositions(tx, scope, spec, pChart.points.length),
    capabilitiesWithHistograms(tx, scope, spec, readings),
  ]);
  const observations = observe(pChart, positions, capability);
  return {
    observations,
    pChart,
    pareto,
    dateCodes,
    positions,
    capability,
    chromaticity: chromaticityOf(readings, spec),
  };
}

/** One supplier's score and what lies behind it. It names no other supplier, so it can be sent out. */
export async function buildSupplierReport(
  tx: Tx,
  supplierId: string,
  period: PeriodQuery,
  now: Date,
): Promise<SupplierReport> {
  const { suppliers, ...head } = await buildScorecard(tx, { ...period, supplierId }, now);
  const row = found(suppliers[0], 'supplier');
  const modules = [];
  for (const { module, ...score } of row.modules) {
    modules.push({ module, score, ...(await analyse(tx, { ...period, supplierId, module }, head.grading.minUnits)) });
  }
  return { ...head, supplierId, supplier: row.supplier, score: scoreSchema.parse(row), modules };
}
