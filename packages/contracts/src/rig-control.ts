import { z } from 'zod';
import { LIT_PATTERNS } from './panel.js';
import { procedureSchema, rigInstrumentSchema, runEventSchema, runRecordSchema } from './rig-run.js';
import { sentenceSchema } from './verdicts.js';

export const railStateSchema = z
  .object({
    target: z.string(),
    on: z.boolean(),
    /** Negative on a negative rail. */
    volts: z.number(),
    currentMa: z.number(),
    /** What a person may set by hand. Absent where the datasheet allows one value only. */
    adjustable: z.object({ unit: z.enum(['V', 'mA']), min: z.number(), max: z.number(), value: z.number() }).optional(),
  })
  .meta({ id: 'RailState' });
export type RailState = z.infer<typeof railStateSchema>;

export const RIG_STEPS = [
  'preparing',
  'powering-up',
  'currents',
  'photos',
  'touch-fingers',
  'touch-grid',
  'warm-up',
  'optics',
  'manual',
  'powering-down',
] as const;

export const rigStepSchema = z.object({
  name: z.enum(RIG_STEPS),
  pattern: z.string().optional(),
  done: z.number().optional(),
  total: z.number().optional(),
  /** The touch grid, row by row: true where a finger has been. */
  cells: z.array(z.array(z.boolean())).optional(),
});
export type RigStep = z.infer<typeof rigStepSchema>;

/** `aim` the meter, type a `reading`, or confirm that a touch test which fell short was done in earnest. */
export const rigQuestionSchema = z.object({
  kind: z.enum(['aim', 'reading', 'touch-fingers', 'touch-grid']),
  pattern: z.string().optional(),
  xMm: z.number().optional(),
  yMm: z.number().optional(),
});
export type RigQuestion = z.infer<typeof rigQuestionSchema>;

const chromaticity = z.number().gt(0).lt(1);
export const rigAnswerSchema = z.object({
  /** False skips it: what depends on it stays unmeasured. */
  confirmed: z.boolean(),
  luminance: z.number().min(0).max(1_000_000).optional(),
  x: chromaticity.optional(),
  y: chromaticity.optional(),
});
export type RigAnswer = z.infer<typeof rigAnswerSchema>;

export const connectionCheckSchema = z.array(rigInstrumentSchema.extend({ problem: sentenceSchema.optional() }));
export type ConnectionCheck = z.infer<typeof connectionCheckSchema>;

export const previewSchema = z
  .object({
    takenAt: z.iso.datetime(),
    pattern: z.string(),
    exposureMs: z.number(),
    /** JPEG in base64: the whole frame, small, and its centre at full size. */
    frame: z.base64().max(400_000),
    centre: z.base64().max(400_000),
    /** Greater is sharper. Comparable only on one pattern. */
    focus: z.number(),
    /** The level of the brightest parts, as a share of full scale. */
    peakPct: z.number(),
    clippedPct: z.number(),
    histogram: z.array(z.number()).max(256),
  })
  .meta({ id: 'RigPreview' });
export type Preview = z.infer<typeof previewSchema>;

export const benchStatusSchema = z
  .object({
    state: z.enum(['making-safe', 'idle', 'checking', 'running', 'manual', 'locked']),
    simulated: z.boolean(),
    /** The modules that the rig file has a fixture for. A virtual bench wires itself for any. */
    fixtures: z.array(z.object({ module: z.string(), warnings: z.array(sentenceSchema) })),
    instruments: z.array(rigInstrumentSchema),
    runId: z.string().optional(),
    step: rigStepSchema.optional(),
    question: rigQuestionSchema.extend({ id: z.string() }).optional(),
    rails: z.array(railStateSchema),
    events: z.array(runEventSchema),
    /** Outputs that may still be live. */
    stranded: z.array(z.string()),
    /** Why the last command was refused, or the last work ended early. */
    notice: sentenceSchema.optional(),
    check: connectionCheckSchema.optional(),
  })
  .meta({ id: 'BenchStatus' });
export type BenchStatus = z.infer<typeof benchStatusSchema>;

/** What the holder may ask for by hand. None of it can name a program, a path or an address. */
export const handCommandSchemas = [
  z.object({ kind: z.literal('check') }),
  z.object({ kind: z.literal('show'), pattern: z.enum(LIT_PATTERNS) }),
  z.object({ kind: z.literal('adjust'), target: z.string().max(20), value: z.number() }),
  z.object({ kind: z.literal('preview'), exposureMs: z.number().min(0.01).max(30_000).optional() }),
  z.object({ kind: z.literal('answer'), questionId: z.string().max(100), answer: rigAnswerSchema }),
] as const;

/** The agent validates `spec` itself. */
export const rigCommandSchema = z.discriminatedUnion('kind', [
  ...handCommandSchemas,
  z.object({
    kind: z.literal('run'),
    runId: z.string(),
    serial: z.string(),
    spec: z.unknown(),
    procedure: procedureSchema,
  }),
  z.object({ kind: z.literal('power-on'), spec: z.unknown() }),
  z.object({ kind: z.literal('stop') }),
]);
export type RigCommand = z.infer<typeof rigCommandSchema>;

export const agentReportSchema = z.object({
  /** New at each start of the agent. A command is for one boot, so that a restart never replays it. */
  bootId: z.uuid(),
  /** The number of the last command taken. */
  taken: z.int().min(0),
  bench: benchStatusSchema.optional(),
  spool: z.object({ waiting: z.int(), refused: z.int() }),
});
export type AgentReport = z.infer<typeof agentReportSchema>;

export const agentOrdersSchema = z.object({
  /** Each is a `RigCommand`, validated apart so that one from a newer server cannot hide a stop. */
  commands: z.array(z.object({ number: z.int(), command: z.unknown() })),
  held: z.boolean(),
  /** How long ago the holder's manual-control page was last heard from. */
  manualPageSilentMs: z.number().nullable(),
});
export type AgentOrders = z.infer<typeof agentOrdersSchema>;

export const runResultSchema = z.object({ runId: z.uuid(), record: runRecordSchema });
export type RunResult = z.infer<typeof runResultSchema>;
