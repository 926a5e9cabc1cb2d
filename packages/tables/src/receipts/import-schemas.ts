import { lineOfText, messageCodeSchema, sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { ENCODINGS } from '../read/encoding.js';
import { TABLE_LIMITS } from '../read/limits.js';
import { DATE_ORDERS } from '../values/dates.js';
import { DECIMAL_MARKS } from '../values/numbers.js';
import { RECEIPT_FIELDS, type ReceiptField } from './columns.js';

const rowNumbers = z.array(z.int().min(1)).max(50_000).optional();

/** A person's answers to what a file leaves open. */
export const importChoicesSchema = z.strictObject({
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  encoding: z.enum(ENCODINGS).optional(),
  sheet: z.string().max(100).optional(),
  headerRow: z.int().min(1).optional(),
  mapping: z
    .partialRecord(z.enum(RECEIPT_FIELDS), z.int().min(0).lt(TABLE_LIMITS.columns).nullable())
    .optional()
    .describe("Each field's column, counted from 0; null leaves the field out"),
  skipRows: rowNumbers.describe('Rows to leave out, such as other goods'),
  keepRows: rowNumbers.describe('Rows to take as receipts, though they are hidden or their status speaks against it'),
});
export type ImportChoices = z.infer<typeof importChoicesSchema>;

export const importRequestSchema = importChoicesSchema
  .extend({
    fileName: lineOfText(255),
    content: z
      .string()
      .regex(/^[\w+/=\r\n-]*$/, 'must be base64')
      .describe('The file in base64: CSV, XLSX, XLS, ODS or an HTML table'),
  })
  .meta({ id: 'ImportRequest' });
export type ImportRequest = z.infer<typeof importRequestSchema>;

export const receiptProblemSchema = z.object({
  row: z.int().nullable().describe("Null where the problem is the whole file's"),
  field: z.enum(RECEIPT_FIELDS).nullable(),
  code: messageCodeSchema,
  message: z.string(),
  params: z.record(z.string(), z.union([z.string(), z.number()])),
});
export type ReceiptProblem = z.infer<typeof receiptProblemSchema>;

const receiptSchema = z.object({
  supplier: z.string(),
  module: z.string(),
  lotNumber: z.string(),
  quantity: z.int(),
  receivedOn: z.string().nullable(),
  orderNumber: z.string().optional(),
  dateCode: z.string().optional(),
});

// Spelled out as properties, so that generated clients know the fields by name.
const columnShape = Object.fromEntries(RECEIPT_FIELDS.map((field) => [field, z.int().nullable()])) as Record<
  ReceiptField,
  z.ZodNullable<z.ZodInt>
>;

const layoutSchema = z.object({
  encoding: z.enum(ENCODINGS).nullable(),
  separator: z.string().nullable(),
  sheet: z.string().nullable(),
  sheets: z.array(z.string()),
  headerRow: z.int().nullable(),
  headers: z.array(z.string()),
  /** The first row of data, to show what each column holds. */
  examples: z.array(z.string()),
  columns: z.object(columnShape),
  skipped: z
    .array(z.object({ number: z.int(), text: z.string(), reason: sentenceSchema.optional() }))
    .describe('The first 500'),
  skippedCount: z.int().optional(),
});

export const importPreviewSchema = z
  .object({
    layout: layoutSchema.nullable().describe('Null until the encoding is known'),
    encodings: z.array(z.object({ encoding: z.enum(ENCODINGS), sample: z.string() })).describe('To choose from'),
    counts: z.object({ new: z.int(), known: z.int(), problem: z.int() }).describe('Of all rows in the file'),
    rows: z
      .array(
        z.object({
          number: z.int(),
          status: z.enum(['new', 'known', 'problem']),
          values: receiptSchema.partial(),
          lotId: z.string().nullable().describe('The lot that was already received'),
        }),
      )
      .describe('At most 500: problems first, then new lots'),
    problems: z.array(receiptProblemSchema).describe("The file's, and those of the rows listed"),
  })
  .meta({ id: 'ImportPreview' });
export type ImportPreview = z.infer<typeof importPreviewSchema>;

export const importResultSchema = z
  .object({
    lots: z.array(receiptSchema.extend({ id: z.string() })).describe('The lots that this import received'),
    alreadyReceived: z.int(),
  })
  .meta({ id: 'ImportResult' });
export type ImportResult = z.infer<typeof importResultSchema>;
