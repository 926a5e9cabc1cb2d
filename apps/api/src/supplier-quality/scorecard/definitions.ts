import { sentenceSchema } from '@panelgate/contracts';
import { CAPABLE_FROM, type GradeRules, MIN_READINGS } from '@panelgate/statistics';
import { z } from 'zod';

export const RECENT_DAYS = 90;
export const TREND_MONTHS = 12;

const TERMS = {
  lots: 'Lots',
  units: 'Units inspected',
  ppm: 'Defective PPM',
  trend: 'Trend',
  severity: 'Severity',
  reliability: 'Reliability',
  actions: 'Corrective actions',
  grade: 'Grade',
  pChart: 'p chart',
  pareto: 'Pareto',
  positions: 'Defect positions',
  capability: 'Capability',
  chromaticity: 'Chromaticity',
};
export type Figure = keyof typeof TERMS;

export const definitionSchema = sentenceSchema
  .extend({ figure: z.enum(Object.keys(TERMS) as [Figure, ...Figure[]]), term: z.string() })
  .meta({ id: 'Definition' });
export type Definition = z.infer<typeof definitionSchema>;

/** What each figure means. Pages, PDFs and workbooks all print these words. */
export function definitionsOf({ weights, letters, ...limits }: GradeRules): Definition[] {
  const own = { days: RECENT_DAYS, months: TREND_MONTHS, readings: MIN_READINGS, capable: CAPABLE_FROM };
  const params = { ...weights, ...letters, ...limits, ...own };
  const messages: Record<Figure, string> = {
    lots: 'Lots received in the period, each once, by the decision now in force. A lot sent to a 100% sort is rejected, and a rejection stands whatever becomes of the goods. A reopened lot is open until it is signed again. Resubmissions are counted apart, and enter no other figure. A skipped lot is received, but neither accepted nor inspected. Cancelled and practice lots are left out.',
    units:
      "The judged units of each lot's first sample, once that is complete, or the plan rejects, or the lot is signed. Later samples, sorts, lab read-outs and units in review are left out. A unit is defective once, however many criteria it breaks.",
    ppm: `Defective units per million inspected, with the exact 95% interval. A sample cut short after two or more defectives stands for its planned size, at the rate found before the defective that ended it, and widens the interval. Fewer than ${limits.minUnits} units are too few. Escapes, the panels that failed on the line or in the field after their release, are counted apart.`,
    trend: `The defective rate of the last ${RECENT_DAYS} days to the period's end, against the rest of its last ${TREND_MONTHS} calendar months. It is worse or better only where chance does not explain the difference, at 95% confidence. Each side needs ${limits.minUnits} units.`,
    severity: 'The strictest state of inspection in force today, over all classes of defect.',
    reliability: 'Finished lab tests on lots received in the period.',
    actions:
      'Open: not closed or cancelled today, whatever the period. Overdue: the supplier still owes a containment or an answer after its due date.',
    grade: `Quality ${weights.quality}% (100 points at 0 PPM, none from ${limits.zeroScorePpm.toLocaleString('en')}); acceptance ${weights.acceptance}% (signed lots accepted, a concession counting ${limits.concessionCredit}); reliability ${weights.reliability}% (tests passed); response ${weights.response}% (requests on the period's lots answered by their due date). A part with no evidence passes its weight to the others. A from ${letters.A}, B from ${letters.B}, C from ${letters.C}, else D. Fewer than ${limits.minLots} signed lots or ${limits.minUnits} units are too few for a grade or a rank.`,
    pChart:
      "Each lot's fraction defective as counted, with three-sigma limits for its own sample size. Signals: a point beyond a limit, two of three above two sigma, nine in a row on one side, six rising. A pattern that chance gives once in 100 times or more is not marked.",
    pareto: 'The units that break each criterion. A unit can break several.',
    positions:
      'The number of lots with a finding in each part of the active area, whether or not it broke a limit. Dust and dismissed findings are left out. A place recurs when at least three lots share it and an even scatter would give that less than once in 100 maps.',
    capability: `Cp and Cpk use the spread within lots (mean range over d2), Pp and Ppk that of all readings. Cp and Pp need both limits. They assume a bell curve; ${CAPABLE_FROM} is the usual least value. Fewer than ${MIN_READINGS} readings are too few.`,
    chromaticity: "Each lot's mean CIE 1931 x and y, against the datasheet's limits.",
  };
  return (Object.keys(TERMS) as Figure[]).map((figure) => ({
    figure,
    term: TERMS[figure],
    message: messages[figure],
    code: `defines-${figure.toLowerCase() as Lowercase<Figure>}`,
    params,
  }));
}
