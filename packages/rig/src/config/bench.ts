import { moduleKey } from '@panelgate/spec-db';
import { z } from 'zod';
import { SUPPLY_MODELS } from '../supplies/models.js';
import {
  cameraConfigSchema,
  exposuresSchema,
  instrumentIdSchema,
  meterConfigSchema,
  patternsConfigSchema,
  supplyConfigSchema,
  touchConfigSchema,
} from './instruments.js';

const wiringSchema = z.strictObject({
  supply: instrumentIdSchema,
  channel: z.int().min(1).max(3),
  /** The channel's + is on the module's ground, to make a negative rail. */
  reversed: z.boolean().default(false),
  /** The current limit. Needed where the datasheet gives no current. */
  limitMa: z.number().min(1).max(3000).optional(),
  /** A ceiling that holds whatever a module's data say. */
  maxVolts: z.number().positive().optional(),
});
export type Wiring = z.infer<typeof wiringSchema>;

const fixtureSchema = z.strictObject({
  module: z.string().min(1),
  /** By the datasheet's rail names, and `backlight`. `data` is optional: it feeds the enable pin of a video buffer. */
  outputs: z.record(z.string(), wiringSchema),
  exposureMs: exposuresSchema.optional(),
});
export type Fixture = z.infer<typeof fixtureSchema>;

const benchShape = z.strictObject({
  supplies: z.array(supplyConfigSchema).min(1).max(12),
  fixtures: z.array(fixtureSchema).min(1).max(100),
  patterns: patternsConfigSchema,
  meter: meterConfigSchema.optional(),
  camera: cameraConfigSchema.optional(),
  touch: touchConfigSchema.optional(),
  overdueCalibration: z.enum(['block', 'flag']).default('block'),
  /** For modules whose datasheet gives no time. */
  warmUpMinutes: z.number().min(0).max(1440).default(0),
});
export type BenchConfig = z.infer<typeof benchShape>;

function* wiringProblems({ outputs }: Fixture, { supplies }: BenchConfig): Generator<[target: string, string]> {
  const wired = Object.entries(outputs);
  for (const [target, { supply, channel, reversed }] of wired) {
    const config = supplies.find(({ id }) => id === supply);
    if (!config) {
      yield [target, `there is no supply ${supply}`];
      continue;
    }
    const model = SUPPLY_MODELS[config.model];
    const rating = model.channels[channel];
    if (!rating) yield [target, `channel ${channel} of the ${model.name} cannot be set or measured remotely`];
    for (const [otherTarget, other] of wired) {
      if (otherTarget === target || other.supply !== supply) continue;
      if (other.channel === channel) yield [target, `${otherTarget} uses the same channel`];
      if (reversed && rating?.sharesReturnWith === other.channel) {
        yield [target, `reversing channel ${channel} would short it, as it shares its return with ${otherTarget}`];
      }
    }
  }
}

function repeatAt(keys: readonly string[]): number {
  return keys.findIndex((key, index) => keys.indexOf(key) !== index);
}

export const benchSchema = benchShape.superRefine((bench, context) => {
  const refuse = (path: (string | number)[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });
  const lists = [
    ['supplies', 'id', bench.supplies.map(({ id }) => id)],
    ['supplies', 'connection', bench.supplies.map(({ connection }) => JSON.stringify(connection))],
    ['fixtures', 'module', bench.fixtures.map(({ module }) => moduleKey(module))],
  ] as const;
  for (const [list, field, keys] of lists) {
    if (repeatAt(keys) >= 0) refuse([list, repeatAt(keys), field], 'is there twice');
  }
  bench.fixtures.forEach((fixture, index) => {
    for (const [target, problem] of wiringProblems(fixture, bench)) {
      refuse(['fixtures', index, 'outputs', target], problem);
    }
    if (bench.camera?.sidelight && !(fixture.exposureMs ?? bench.camera.exposureMs).sidelight) {
      refuse(['fixtures', index], 'the camera has a sidelight, so exposureMs needs one too');
    }
  });
});
