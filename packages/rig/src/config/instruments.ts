import { z } from 'zod';
import { connectionSchema, tcpConnectionSchema } from '../transport/connection.js';

export const commandSchema = z
  .array(z.union([z.string(), z.number().transform(String)]), 'must be a list: the program, then each argument')
  .min(1);

export const instrumentIdSchema = z.string().regex(/^[\w-]{1,40}$/, 'must be up to 40 letters, digits, - or _');
const calibrated = { calibrationDue: z.iso.date('must be a date such as 2027-03-31').optional() };
const pathSchema = z.string().min(1);

export const supplyConfigSchema = z.strictObject({
  id: instrumentIdSchema,
  model: z.enum(['dp832', 'e36312a', 'spd3303x']),
  connection: connectionSchema,
  /** With it, another supply of the same model at this address is refused. */
  serialNumber: z.string().min(1).optional(),
  deadlineMs: z.int().min(100).max(10_000).default(1500),
  ...calibrated,
});
export type SupplyConfig = z.infer<typeof supplyConfigSchema>;

const meterShape = {
  /** Moves the meter to `{xMm}`, `{yMm}`. Without it, the operator is asked to aim. */
  aim: commandSchema.optional(),
  ...calibrated,
};

export const meterConfigSchema = z.discriminatedUnion('model', [
  z.strictObject({ model: z.enum(['bm-7a', 'ca-410']), connection: connectionSchema, ...meterShape }),
  z.strictObject({ model: z.literal('spotread'), command: commandSchema.default(['spotread']), ...meterShape }),
  z.strictObject({ model: z.literal('typed'), ...meterShape }),
]);
export type MeterConfig = z.infer<typeof meterConfigSchema>;

const patternsShape = {
  /** From a pattern being sent until the liquid crystal shows it. */
  settleMs: z.int().min(0).max(60_000).default(300),
  /** Programs that start and stop the video signals, such as by a buffer's enable pin. */
  signal: z.strictObject({ on: commandSchema, off: commandSchema }).optional(),
};

export const framebufferConfigSchema = z.strictObject({
  model: z.literal('framebuffer'),
  device: pathSchema.default('/dev/fb0'),
  /** The device's folder of attributes, if it is not in /sys/class/graphics. */
  attributes: pathSchema.optional(),
  order: z.enum(['rgb', 'bgr']).default('rgb'),
  ...patternsShape,
});

export const patternsConfigSchema = z.discriminatedUnion('model', [
  framebufferConfigSchema,
  z.strictObject({ model: z.literal('pgenerator'), connection: tcpConnectionSchema, ...patternsShape }),
  z.strictObject({
    model: z.literal('browser'),
    host: z.string().min(1).default('127.0.0.1'),
    port: z.int().min(1).max(65_535).default(8471),
    ...patternsShape,
  }),
]);
export type PatternsConfig = z.infer<typeof patternsConfigSchema>;

const exposure = z.number().min(0.01).max(30_000);
export const exposuresSchema = z.strictObject({
  black: exposure,
  white: exposure,
  red: exposure,
  green: exposure,
  blue: exposure,
  gray: exposure,
  sidelight: exposure.optional(),
});
export type Exposures = z.infer<typeof exposuresSchema>;

const cameraShape = {
  exposureMs: exposuresSchema,
  /** The files hold the sensor's values, with no sRGB curve. */
  linear: z.boolean().default(false),
  /** The file that `panelgate calibrate` wrote for this camera. */
  calibration: pathSchema.optional(),
  deadlineMs: z.int().min(100).max(600_000).default(60_000),
  /** Programs that switch the lamp which shows up dust. */
  sidelight: z.strictObject({ on: commandSchema, off: commandSchema }).optional(),
  ...calibrated,
};

export const cameraConfigSchema = z.discriminatedUnion('model', [
  z.strictObject({
    model: z.literal('gphoto2'),
    command: commandSchema.default(['gphoto2']),
    iso: z.int().positive().default(100),
    shutterSetting: z.string().min(1).default('shutterspeed'),
    ...cameraShape,
  }),
  z.strictObject({
    model: z.literal('v4l2'),
    command: commandSchema.default(['v4l2-ctl']),
    device: pathSchema.default('/dev/video0'),
    width: z.int().min(2).max(16_384).multipleOf(2),
    height: z.int().min(1).max(16_384),
    pixelFormat: z.enum(['YUYV', 'GREY']).default('YUYV'),
    /** Their names differ by kernel and camera. */
    manualControls: z.array(z.string()).default(['auto_exposure=1', 'white_balance_automatic=0']),
    exposureControl: z.string().min(1).default('exposure_time_absolute'),
    exposureStepMs: z.number().positive().default(0.1),
    ...cameraShape,
  }),
  z.strictObject({
    model: z.literal('rpicam-still'),
    command: commandSchema.default(['rpicam-still']),
    gain: z.number().positive().default(1),
    whiteBalance: z.tuple([z.number().positive(), z.number().positive()]).default([1.5, 1.5]),
    encoding: z.enum(['png', 'jpg']).default('png'),
    ...cameraShape,
  }),
  z.strictObject({
    model: z.literal('command'),
    command: commandSchema.refine((words) => words.some((word) => word.includes('{file}')), 'must hold {file}'),
    extension: z.enum(['png', 'jpg', 'tif', 'bmp']).default('png'),
    ...cameraShape,
  }),
  z.strictObject({ model: z.literal('folder'), folder: pathSchema, trigger: commandSchema.optional(), ...cameraShape }),
]);
export type CameraConfig = z.infer<typeof cameraConfigSchema>;

export const touchConfigSchema = z.strictObject({
  bus: z.int().min(0),
  command: commandSchema.default(['i2ctransfer']),
});
export type TouchConfig = z.infer<typeof touchConfigSchema>;
