import { sentenceSchema, type Stress } from '@panelgate/contracts';
import * as statistics from '@panelgate/statistics';
import { z } from 'zod';

const interval = z.object({ lower: z.number(), upper: z.number() });
const tooLittleDataSchema = z.object({ tooLittleData: sentenceSchema });
const plotPoint = z.object({ time: z.number(), shareFailed: z.number() });
const projectedLife = z.object({ hours: z.number(), isCapped: z.boolean() });

/** The use that a test is taken to stand for, and the models' constants. None was measured on LCD modules. */
export const assumptionsSchema = z
  .object({
    confidence: z.number().min(0.6).max(0.999).default(0.9),
    useC: z.number().min(-50).max(100).default(25),
    useRh: z.number().min(1).max(100).default(50),
    useSwingC: z.number().min(1).max(200).default(30),
    activationEv: z.number().min(0.1).max(2).default(0.7),
    peckActivationEv: z.number().min(0.1).max(2).default(0.79),
    peckExponent: z.number().min(0).max(8).default(2.66),
    coffinMansonExponent: z.number().min(0.5).max(10).default(1.9),
  })
  .meta({ id: 'LabAssumptions' });
export type Assumptions = z.infer<typeof assumptionsSchema>;

export const lifeAnalysisSchema = z
  .object({
    /** Of an uploaded file. A test's analysis names its unit beside this. */
    unit: z.enum(['hours', 'cycles']).optional(),
    demonstrated: z.object({
      confidence: z.number(),
      units: z.number(),
      failures: z.number(),
      unitHours: z.number(),
      reliability: z.object({ atLeast: z.number(), hours: z.number() }).nullable(),
      mtbf: z.object({ estimate: z.number().nullable(), lower: z.number(), upper: z.number().nullable() }).nullable(),
    }),
    weibull: z.union([
      tooLittleDataSchema,
      z.object({
        confidence: z.number(),
        shape: z.number(),
        scale: z.number(),
        b10: z.number(),
        shapeBounds: interval,
        scaleBounds: interval,
        b10Bounds: interval,
        warnings: z.array(sentenceSchema).default([]),
        plot: z.object({ points: z.array(plotPoint), line: z.array(plotPoint.extend(interval.shape)) }),
      }),
    ]),
  })
  .meta({ id: 'LifeAnalysis' });
export type LifeAnalysis = z.infer<typeof lifeAnalysisSchema>;

export const testAnalysisSchema = z
  .object({
    /** What every "hour" in `life` is. A mechanical test is one trial, with no time axis. */
    unit: z.enum(['hours', 'cycles', 'trials']),
    life: lifeAnalysisSchema,
    acceleration: z.union([
      tooLittleDataSchema,
      z.object({
        model: z.enum(statistics.ACCELERATION_MODELS),
        factor: z.number(),
        assumptions: z.array(sentenceSchema),
      }),
    ]),
    /** Null for a test in which the backlight is off. */
    backlight: z
      .union([
        tooLittleDataSchema,
        z.object({
          units: z.number(),
          testHours: z.number(),
          capHours: z.number(),
          l70: projectedLife,
          l50: projectedLife,
          datasheetHours: z.number().nullable(),
          comparison: z.enum(['meets', 'falls-short', 'not-shown']).nullable(),
        }),
      ])
      .nullable(),
  })
  .meta({ id: 'LabTestAnalysis' });
export type TestAnalysis = z.infer<typeof testAnalysisSchema>;

/** One sample's read-outs in order, from the one before the test. `age` is in the test's own unit. */
export type SampleHistory = readonly { age: number; hasFailed: boolean; luminance: number | null }[];

export function analyseLife(data: readonly statistics.LifeObservation[], confidence: number): LifeAnalysis {
  const fit = statistics.fitWeibull(data, { confidence });
  return {
    demonstrated: statistics.demonstrate(data, confidence),
    weibull: 'tooLittleData' in fit ? fit : { ...fit, plot: statistics.probabilityPlot(data, fit) },
  };
}

/** A failure happened at some time between the last read-out that was good and the first that was not. */
function observationOf(history: SampleHistory): statistics.LifeObservation[] {
  const to = history.find(({ hasFailed }) => hasFailed)?.age ?? null;
  const from = history.findLast(({ age }) => to === null || age < to)?.age ?? 0;
  return to === 0 ? [] : [{ from, to, count: 1 }];
}

function accelerationOf(stress: Stress, assumptions: Assumptions): TestAnalysis['acceleration'] {
  const { useC, useRh, useSwingC } = assumptions;
  if (stress.kind === 'cycle') {
    const temperatures = stress.steps.map(({ temperatureC }) => temperatureC);
    const testSwingC = Math.max(...temperatures) - Math.min(...temperatures);
    return statistics.coffinManson({ useSwingC, testSwingC, exponent: assumptions.coffinMansonExponent });
  }
  if (stress.kind !== 'steady' || stress.temperatureC < useC) {
    return statistics.tooLittleData('no-model', 'No acceleration model applies to this stress.');
  }
  const testC = stress.temperatureC;
  if (!stress.humidity) return statistics.arrhenius({ useC, testC, activationEv: assumptions.activationEv });
  const constants = { exponent: assumptions.peckExponent, activationEv: assumptions.peckActivationEv };
  return statistics.peck({ useC, useRh, testC, testRh: stress.humidity.percent, ...constants });
}

function backlightOf(histories: readonly SampleHistory[], datasheetHours: number | null): TestAnalysis['backlight'] {
  const projection = statistics.projectLuminance(
    histories.map((history) => history.flatMap(({ age, luminance }) => (luminance ? [{ hours: age, luminance }] : []))),
  );
  if ('tooLittleData' in projection) return projection;
  const comparison = datasheetHours === null ? null : statistics.compareLife(projection.l50, datasheetHours);
  return { ...projection, datasheetHours, comparison };
}

export function analyseTest(
  test: { stress: Stress; powered: boolean },
  histories: readonly SampleHistory[],
  assumptions: Assumptions,
  datasheetLifeHours: number | null,
): TestAnalysis {
  const { stress, powered } = test;
  const unit = stress.kind === 'steady' ? 'hours' : stress.kind === 'cycle' ? 'cycles' : 'trials';
  const life = analyseLife(histories.flatMap(observationOf), assumptions.confidence);
  if (unit === 'trials') {
    life.demonstrated.mtbf = null;
    life.weibull = statistics.tooLittleData('no-time-axis', 'A single trial gives no life to fit.');
  }
  return {
    unit,
    life,
    acceleration: accelerationOf(stress, assumptions),
    backlight: powered && unit === 'hours' ? backlightOf(histories, datasheetLifeHours) : null,
  };
}
