import { parseInput, invalidInput, Refusal } from '@panelgate/contracts';
import { importChoicesSchema, RECEIPT_FIELDS, surveyReceipts, type ImportChoices } from '@panelgate/tables';

export interface ChoiceFlags extends Pick<ImportChoices, 'dateOrder' | 'decimalMark' | 'encoding' | 'sheet'> {
  headerRow?: string;
  column?: string[];
  skipRows?: string;
  keepRows?: string;
}

const FLAG_THAT_ANSWERS: Record<string, string> = {
  'ambiguous-date': '--date-order',
  'ambiguous-number': '--decimal-mark',
  'ambiguous-encoding': '--encoding',
  'ambiguous-sheet': '--sheet',
  'which-date': '--column receivedOn=HEADING, or receivedOn= for none',
  'which-temperature': '--temperature-column',
  'which-humidity': '--humidity-column',
  'which-status': '--failed-value',
  'unknown-movement': '--keep-rows or --skip-rows',
  'unclear-reversal': '--skip-rows',
};

/** Only a list of lots takes `--column`. */
export const COLUMN_FLAGS = { 'missing-column': '--column FIELD=HEADING', 'repeated-column': '--column FIELD=LETTER' };

export function withFlagHint(
  { code, message }: { code: string; message: string },
  more: Record<string, string> = {},
): string {
  const flag = FLAG_THAT_ANSWERS[code] ?? more[code];
  return flag ? `${message} (${flag})` : message;
}

export function throwWithFlagHint(error: unknown, more?: Record<string, string>): never {
  throw error instanceof Refusal ? new Refusal(error.kind, error.code, withFlagHint(error, more)) : error;
}

function columnOf(wanted: string, headers: readonly string[]): number | null {
  if (wanted === '') return null;
  const named = headers.findIndex((header) => header.toLowerCase() === wanted.toLowerCase());
  if (named >= 0) return named;
  const letters = /^[A-Z]{1,2}$/.test(wanted) ? Array.from(wanted, (letter) => letter.charCodeAt(0) - 64) : [];
  const column = letters.reduce((sum, letter) => sum * 26 + letter, 0) - 1;
  if (column >= 0 && column < headers.length) return column;
  throw new Refusal(
    'invalid',
    'no-such-column',
    `There is no column "${wanted}". The columns are: ${headers.join(', ')}.`,
  );
}

export async function choicesOf(flags: ChoiceFlags, file: Buffer, source: string): Promise<ImportChoices> {
  const { dateOrder, decimalMark, encoding, sheet, column = [] } = flags;
  const headerRow = flags.headerRow === undefined ? undefined : Number(flags.headerRow);
  const [skipRows, keepRows] = [flags.skipRows, flags.keepRows].map((list) => list?.split(',').map(Number));
  const choices = parseInput(importChoicesSchema, {
    dateOrder,
    decimalMark,
    encoding,
    sheet,
    headerRow,
    skipRows,
    keepRows,
  });
  if (column.length === 0) return choices;
  const { headers } = await surveyReceipts(file, { ...choices, source });
  const mapping: ImportChoices['mapping'] = {};
  for (const choice of column) {
    const field = RECEIPT_FIELDS.find((name) => choice.startsWith(`${name}=`));
    if (!field) {
      const message = `--column takes FIELD=COLUMN, where the field is one of ${RECEIPT_FIELDS.join(', ')}.`;
      throw invalidInput(message);
    }
    mapping[field] = columnOf(choice.slice(field.length + 1).trim(), headers);
  }
  return { ...choices, mapping };
}
