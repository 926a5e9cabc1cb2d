import { expect } from 'vitest';

/** A value that a recorded release answered wrongly, and that this one answers differently on purpose. */
export interface Correction {
  recording: string;
  /** As the failing test prints it, such as `/lots/RETAKES stock.released`. It covers all that lies below that field. */
  at: string | RegExp;
  /** The right value. `expect.any()` and its like serve where one pattern covers many. */
  now: unknown;
  why: string;
}

const like = (fields: object) => expect.objectContaining(fields);

/** Corrects these fields of a supplier's scheme, on its own page and in the list. */
const inScheme = (supplier: string, fields: object) =>
  Object.entries(fields).map(([field, now]) => ({
    at: new RegExp(`^/sampling-schemes(/${supplier} | items\\.${supplier}/[^.]+\\.)${field}$`),
    now,
  }));

/** Corrects these fields of a supplier's scorecard, in all and for its one module. */
const inScorecard = (supplier: string, fields: object) =>
  Object.entries(fields).map(([field, now]) => ({
    at: new RegExp(`^/reports/suppliers suppliers\\.${supplier}\\.(modules\\.0\\.)?${field}$`),
    now,
  }));

const because = (recording: string, why: string, corrections: Pick<Correction, 'at' | 'now'>[]) =>
  corrections.map((correction) => ({ recording, why, ...correction }));

const VIRTUAL = 'Supplier of virtualBenchUnderRealSupplier';
const CRITICAL = 'Supplier of criticalWithoutAql';
const tightened = like({ state: 'tightened', reason: like({ code: 'tightened-by-rejections' }), actions: [] });
const normal = like({ state: 'normal', reason: like({ code: 'normal-at-start' }), actions: ['tighten'] });

/** One that no longer corrects anything fails the test. So does one that names a verdict or a signed figure. */
export const CORRECTIONS: Correction[] = [
  ...because('0.1.0-rich', 'Two of its four lots were rejected on a virtual bench, and practice counts for nothing.', [
    ...inScheme(VIRTUAL, {
      state: 'normal',
      needsAttention: false,
      classes: [normal, normal],
      history: [like({ lot: like({ lotNumber: 'REAL-BEFORE-VIRTUAL' }) })],
    }),
    ...inScorecard(VIRTUAL, {
      'lots.received': 2,
      'lots.rejected': 0,
      'lots.curtailed': 1,
      inspected: 14,
      defective: 1,
      // 1 in 14, with its Clopper-Pearson interval.
      ppm: like({ value: 71_429, lower: 1807, upper: 338_684 }),
      severity: 'normal',
      simulated: false,
    }),
  ]),
  ...because('0.1.0-rich', 'Two lots were rejected for a critical defect that has no AQL, and counted as accepted.', [
    ...inScheme(CRITICAL, {
      state: 'tightened',
      needsAttention: true,
      classes: [tightened, tightened],
      'history.[01].classes.[01].sample.outcome': 'rejected',
      'history.0.classes.[01].switchedTo': 'tightened',
    }),
    ...inScorecard(CRITICAL, { severity: 'tightened' }),
  ]),
];
