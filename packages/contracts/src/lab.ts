import { z } from 'zod';
import { lineOfText } from './text.js';

/** Chambers start from room temperature, and come back to it before their door is opened. */
export const ROOM_TEMPERATURE_C = 25;

const temperatureC = z.number().min(-100).max(300);
const humidityPercent = z.number().min(0).max(100);
const toleranceC = z.number().positive().max(20);
const minutes = z.number().positive().max(100_000);

export const steadyStressSchema = z.object({
  kind: z.literal('steady'),
  temperatureC,
  toleranceC,
  /** Null where humidity is not controlled. */
  humidity: z.object({ percent: humidityPercent, tolerance: z.number().positive().max(30) }).nullable(),
  hours: z.number().positive().max(20_000),
});

export const cycleStressSchema = z.object({
  kind: z.literal('cycle'),
  /** Thermal shock: the change must be sudden, which only a shock chamber can do. */
  shock: z.boolean(),
  /** One cycle's dwells, in order. */
  steps: z.array(z.object({ temperatureC, minutes })).min(2).max(12),
  toleranceC,
  cycles: z.int().min(1).max(10_000),
});

export const climateStressSchema = z.discriminatedUnion('kind', [steadyStressSchema, cycleStressSchema]);

/** What a test does to its samples. */
export const stressSchema = z
  .discriminatedUnion('kind', [
    steadyStressSchema,
    cycleStressSchema,
    z.object({ kind: z.literal('vibration'), minutes, maxHz: z.number().positive().max(100_000) }),
    z.object({ kind: z.literal('shock'), minutes, peakG: z.number().positive().max(100_000) }),
    z.object({ kind: z.literal('drop'), minutes, heightCm: z.number().positive().max(1000) }),
    z.object({ kind: z.literal('esd'), minutes, kilovolts: z.number().positive().max(100) }),
  ])
  .meta({ id: 'Stress' });

export type SteadyStress = z.infer<typeof steadyStressSchema>;
export type CycleStress = z.infer<typeof cycleStressSchema>;
export type ClimateStress = z.infer<typeof climateStressSchema>;
export type Stress = z.infer<typeof stressSchema>;

export function isClimate(stress: Stress): stress is ClimateStress {
  return stress.kind === 'steady' || stress.kind === 'cycle';
}

/** In figures and symbols alone, so that it reads the same in every language. */
export function describeStress(stress: Stress): string {
  const degrees = (value: number): string => String(value).replace('-', '−');
  switch (stress.kind) {
    case 'steady': {
      const damp = stress.humidity ? `, ${stress.humidity.percent} ± ${stress.humidity.tolerance} %RH` : '';
      return `${degrees(stress.temperatureC)} ± ${stress.toleranceC} °C${damp}, ${stress.hours} h`;
    }
    case 'cycle': {
      const steps = stress.steps.map((step) => `${degrees(step.temperatureC)} °C ${step.minutes} min`);
      return `${stress.cycles} × (${steps.join(', ')}), ± ${stress.toleranceC} °C`;
    }
    case 'vibration':
      return `≤ ${stress.maxHz} Hz, ${stress.minutes} min`;
    case 'shock':
      return `${stress.peakG} G`;
    case 'drop':
      return `${stress.heightCm} cm`;
    case 'esd':
      return `±${stress.kilovolts} kV`;
  }
}

const slots = z.int().min(1).max(10_000);
const climateCapability = {
  slots,
  poweredSlots: z.int().min(0).max(10_000),
  minC: temperatureC,
  maxC: temperatureC,
  rampCPerMinute: z.number().min(0.05).max(200),
};

/** What a piece of equipment can do. A slot holds one sample; powered slots are among the slots. */
export const capabilitySchema = z
  .discriminatedUnion('kind', [
    z.object({
      kind: z.literal('chamber'),
      ...climateCapability,
      humidity: z.object({ min: humidityPercent, max: humidityPercent }).nullable(),
    }),
    z.object({ kind: z.literal('shock-chamber'), ...climateCapability }),
    z.object({ kind: z.literal('shaker'), slots, maxHz: z.number().positive(), maxG: z.number().positive() }),
    z.object({ kind: z.literal('drop-tester'), maxHeightCm: z.number().positive() }),
    z.object({ kind: z.literal('esd-gun'), maxKilovolts: z.number().positive() }),
  ])
  .refine((it) => !('minC' in it) || it.minC < it.maxC, 'the lowest temperature must be below the highest')
  .refine((it) => !('poweredSlots' in it) || it.poweredSlots <= it.slots, 'powered slots cannot outnumber slots')
  .refine(
    (it) => it.kind !== 'chamber' || !it.humidity || it.humidity.min < it.humidity.max,
    'the lowest humidity must be below the highest',
  )
  .meta({ id: 'EquipmentCapability' });
export type Capability = z.infer<typeof capabilitySchema>;

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

const timeOfDay = z.string().regex(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/, 'must be a time such as 08:30');
const dates = z.array(z.iso.date()).max(2000);

/** When people are in the lab, by its wall clock. */
export const workingCalendarSchema = z
  .object({
    timeZone: z.string().max(100).refine(isTimeZone, 'must be a time zone such as Asia/Shanghai'),
    /** Monday is 1. */
    weekdays: z.array(z.int().min(1).max(7)).min(1).max(7),
    /** A shift that ends at or before its start runs into the next day. */
    shifts: z
      .array(z.object({ from: timeOfDay, to: timeOfDay }))
      .min(1)
      .max(6),
    holidays: dates,
    /** Weekend days that are worked, as around China's public holidays. */
    extraWorkdays: dates.default([]),
  })
  .meta({ id: 'WorkingCalendar' });
export type WorkingCalendar = z.infer<typeof workingCalendarSchema>;

/** One line of a chamber's log. `at` is in epoch milliseconds. */
export const chamberReadingSchema = z.object({
  at: z.int().min(0).max(8e12),
  temperatureC: z.number().min(-273).max(1000),
  humidityPercent: z.number().min(-10).max(110).nullable(),
});
export type ChamberReading = z.infer<typeof chamberReadingSchema>;

export const logFlagSchema = z.object({
  kind: z.enum(['excursion', 'gap', 'short-dwell']),
  from: z.number(),
  to: z.number(),
  /** The reading furthest from the set point. */
  worst: chamberReadingSchema.nullable(),
});
export type LogFlag = z.infer<typeof logFlagSchema>;

/** What a chamber's log shows so far. The agent and the API work it out alike, reading by reading. */
export const exposureSchema = z
  .object({
    last: chamberReadingSchema.nullable(),
    /** Time within tolerance. */
    countedMs: z.number(),
    cycles: z.int(),
    /** The step of the cycle that is due, its dwell so far, and whether the chamber has reached it yet. */
    step: z.int(),
    dwellMs: z.number(),
    hasArrived: z.boolean(),
    completeAt: z.number().nullable(),
    flags: z.array(logFlagSchema),
    flagCount: z.int(),
  })
  .meta({ id: 'Exposure' });
export type Exposure = z.infer<typeof exposureSchema>;

/** All that an agent needs to see a run through, even with the API away. */
export const chamberOrderSchema = z.object({
  runId: z.uuid(),
  stress: climateStressSchema,
  startAt: z.number(),
  /** A steady stress that is complete goes on until then, so that recovery starts when someone is there. */
  holdUntil: z.number(),
  maxGapMinutes: z.number(),
  exposure: exposureSchema,
});
export type ChamberOrder = z.infer<typeof chamberOrderSchema>;

export const MAX_READINGS_PER_REPORT = 2000;

/** What an agent sends about one chamber. Sending a reading twice does no harm. */
export const chamberReportSchema = z.object({
  /** The equipment's name in the lab. */
  chamber: lineOfText(100),
  simulated: z.boolean(),
  /** Null while the controller does not answer. */
  current: chamberReadingSchema.nullable(),
  /** An alarm, or why the controller does not answer. */
  problem: z.string().max(500).nullable(),
  readings: z.array(chamberReadingSchema.extend({ runId: z.uuid() })).max(MAX_READINGS_PER_REPORT),
});
export type ChamberReport = z.infer<typeof chamberReportSchema>;

export const chamberReplySchema = z.object({
  order: chamberOrderSchema.nullable(),
  /** How far a simulation has fast-forwarded the lab's clock. Only simulated chambers follow it. */
  aheadMs: z.number().default(0),
});
export type ChamberReply = z.infer<typeof chamberReplySchema>;
