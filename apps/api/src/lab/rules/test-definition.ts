import { lineOfText, proseText, Refusal, type Stress, stressSchema } from '@panelgate/contracts';
import type { Reliability, ReliabilityTest } from '@panelgate/spec-db';
import { z } from 'zod';

/** The AFV datasheet's rules, which stand in wherever another datasheet is silent. */
const LAB_RULES = {
  samples: { min: 5, max: 10 },
  recoveryHours: { min: 2, max: 4 },
  toleranceC: 2,
  humidityTolerance: 5,
  failsAtCurrentRatio: 2,
  esdResetPasses: true,
};
/** A backlight projection needs 20 units for its full reach. */
export const MAX_SAMPLES = 50;
/** The planner's allowance for work that a datasheet gives no time for. */
const MINUTES = { setUp: 15, perShock: 2, perDrop: 2, esd: 30 };

const recoveryHoursSchema = z
  .object({ min: z.number().min(0).max(500), max: z.number().min(0).max(500) })
  .refine(({ min, max }) => min <= max, 'the shortest recovery cannot be longer than the longest');

export const failureRulesSchema = z.object({
  criteria: z.array(z.string()),
  failsAtCurrentRatio: z.number(),
  esdResetPasses: z.boolean(),
  /** Any new defect is a failure. Otherwise the module need only still work. */
  cosmeticsGuaranteed: z.boolean(),
});
export type FailureRules = z.infer<typeof failureRulesSchema>;

/** A test as it was requested. It never changes afterwards, whatever becomes of the datasheet. */
export const testDefinitionSchema = z
  .object({
    title: z.string(),
    /** Its id and section in the datasheet; null for a custom test. */
    source: z.object({ id: z.string(), section: z.string() }).nullable(),
    stress: stressSchema,
    powered: z.boolean(),
    /** What the operator needs beyond the stress. */
    method: z.string(),
    recoveryHours: recoveryHoursSchema,
    samples: z.int(),
    samplesAllowed: z.object({ min: z.int(), max: z.int() }),
    /** How often samples are read out during a steady stress. */
    readOutEveryHours: z.number().nullable(),
    rules: failureRulesSchema,
  })
  .meta({ id: 'LabTestDefinition' });
export type TestDefinition = z.infer<typeof testDefinitionSchema>;

export const customTestSchema = z.object({
  title: lineOfText(200),
  stress: stressSchema,
  powered: z.boolean().default(false),
  method: proseText(2000).optional(),
  recoveryHours: recoveryHoursSchema.default(LAB_RULES.recoveryHours),
  samples: z.int().min(LAB_RULES.samples.min).max(MAX_SAMPLES).default(LAB_RULES.samples.min),
  readOutEveryHours: z.number().min(1).max(20_000).optional(),
});
export type CustomTest = z.infer<typeof customTestSchema>;

function stressOf(test: ReliabilityTest): Stress {
  switch (test.kind) {
    case 'climate': {
      const { temperatureC, toleranceC = LAB_RULES.toleranceC, humidityPct: percent, hours } = test;
      const humidity = percent === undefined ? null : { percent, tolerance: LAB_RULES.humidityTolerance };
      return { kind: 'steady', temperatureC, toleranceC, humidity, hours };
    }
    case 'thermal-shock':
    case 'thermal-cycle': {
      const { lowC, highC, middleC, middleMinutes, dwellMinutes, cycles, toleranceC = LAB_RULES.toleranceC } = test;
      const middle = middleC !== undefined && middleMinutes ? [{ temperatureC: middleC, minutes: middleMinutes }] : [];
      const steps = [lowC, highC].flatMap((temperatureC) => [{ temperatureC, minutes: dwellMinutes }, ...middle]);
      return { kind: 'cycle', shock: test.kind === 'thermal-shock', steps, toleranceC, cycles };
    }
    case 'vibration':
      return { kind: 'vibration', minutes: test.axes * test.minutesPerAxis, maxHz: test.toHz };
    case 'shock': {
      const minutes = MINUTES.setUp + MINUTES.perShock * test.directions * test.timesPerDirection;
      return { kind: 'shock', minutes, peakG: test.peakG };
    }
    case 'drop':
      return { kind: 'drop', minutes: MINUTES.setUp + MINUTES.perDrop * test.drops, heightCm: test.heightCm };
    case 'esd':
      return { kind: 'esd', minutes: MINUTES.esd, kilovolts: Math.max(test.airKv ?? 0, test.contactKv ?? 0) };
  }
}

function detailsOf(test: ReliabilityTest): (string | false | 0 | undefined)[] {
  switch (test.kind) {
    case 'climate':
      return [test.atSurface && "The temperature is that of the panel's surface"];
    case 'thermal-shock':
    case 'thermal-cycle':
      return [];
    case 'vibration':
      return [
        `${test.fromHz} to ${test.toHz} Hz`,
        test.amplitudeMm && `amplitude ${test.amplitudeMm} mm`,
        test.densityG2PerHz && `${test.densityG2PerHz} G²/Hz`,
        `${test.minutesPerAxis} min on each of ${test.axes} axes`,
      ];
    case 'shock':
      return [`${test.pulseMs} ms pulses`, `${test.timesPerDirection} in each of ${test.directions} directions`];
    case 'drop':
      return [`${test.drops} drops`];
    case 'esd':
      return [
        test.airKv && `±${test.airKv} kV air`,
        test.contactKv && `±${test.contactKv} kV contact`,
        `${test.capacitancePf} pF, ${test.resistanceOhm} Ω`,
        test.discharges && `${test.discharges} discharges`,
      ];
  }
}

function methodOf(test: ReliabilityTest): string {
  const details = [...detailsOf(test), test.packaged && 'in its carton'].filter(Boolean).join(', ');
  return [details && `${details}.`, test.note].filter(Boolean).join(' ');
}

function rulesOf(reliability: Reliability): FailureRules {
  return {
    criteria: reliability.failureCriteria,
    failsAtCurrentRatio: reliability.failsAtCurrentRatio ?? LAB_RULES.failsAtCurrentRatio,
    esdResetPasses: reliability.esdResetPasses ?? LAB_RULES.esdResetPasses,
    cosmeticsGuaranteed: reliability.cosmeticsGuaranteed,
  };
}

function boundsOf(given: Reliability['samplesPerTest'], usual: { min: number; max: number }): typeof usual {
  const min = given?.min ?? Math.min(usual.min, given?.max ?? Infinity);
  return { min, max: given?.max ?? (min < usual.max ? usual.max : min + usual.max - usual.min) };
}

/** The datasheet's tests, each with the fewest samples that it allows. */
export function datasheetTests(reliability: Reliability): TestDefinition[] {
  const samplesAllowed = boundsOf(reliability.samplesPerTest, LAB_RULES.samples);
  return reliability.tests.map((test) => ({
    title: test.title,
    source: { id: test.id, section: test.section },
    stress: stressOf(test),
    powered: test.powered,
    method: methodOf(test),
    recoveryHours: boundsOf(test.recoveryHours, LAB_RULES.recoveryHours),
    samples: samplesAllowed.min,
    samplesAllowed,
    readOutEveryHours: null,
    rules: rulesOf(reliability),
  }));
}

export const chosenTestSchema = z.object({
  id: lineOfText(60),
  samples: z.int().optional(),
  readOutEveryHours: customTestSchema.shape.readOutEveryHours,
});

export function chooseTest(
  offered: readonly TestDefinition[],
  choice: z.infer<typeof chosenTestSchema>,
): TestDefinition {
  const { id, readOutEveryHours = null } = choice;
  const test = offered.find(({ source }) => source?.id === id);
  if (!test) throw new Refusal('invalid', 'unknown-lab-test', `The datasheet has no test "${id}".`, { id });
  const { samples = test.samples } = choice;
  const { min, max } = test.samplesAllowed;
  if (samples < min || samples > max) {
    const message = `${test.title} takes ${min} to ${max} samples, not ${samples}.`;
    throw new Refusal('invalid', 'lab-sample-count', message, { title: test.title, min, max, samples });
  }
  return { ...test, samples, readOutEveryHours };
}

/** A custom test is judged by its module's failure criteria. */
export function customTest(reliability: Reliability, custom: CustomTest): TestDefinition {
  const { method = '', readOutEveryHours = null } = custom;
  const samplesAllowed = { min: LAB_RULES.samples.min, max: MAX_SAMPLES };
  return { ...custom, source: null, method, readOutEveryHours, samplesAllowed, rules: rulesOf(reliability) };
}
