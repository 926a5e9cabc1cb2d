import { decodeUnicode, type LabelWarning, nameSeparators, parseCartonLabel } from '@panelgate/contracts';
import type { Command } from 'commander';
import { readInputFile } from '../io/input.js';
import { EXIT, printResult, raiseExitCode } from '../io/output.js';

const LARGEST_FILE = 2 ** 20;

const CAUSES: Record<LabelWarning['code'], string> = {
  'not-a-label': 'This is not a carton label in a known format.',
  'separators-missing': 'The separators between the fields are missing. Set the scanner to send GS.',
  'keyboard-layout':
    "The scanner and the computer use different keyboard layouts. Compare what was read with the print, and set the scanner's layout.",
  'caps-lock': 'Caps Lock was on. Switch it off on the keyboard, and scan again.',
  'too-long': 'The scan is too long for a label.',
  'bad-value': 'is not a valid value.',
  'bad-check-digit': 'has a wrong check digit.',
  untraceable: 'means that the goods are not traceable.',
  'conflicting-values': 'are both on the label.',
  'doubtful-value': 'may have run into the next field. Compare it with the print.',
};

interface Reading {
  fields: Record<string, string | number | null>;
  problems: (LabelWarning & { message: string })[];
}

function messageOf(warning: LabelWarning): string {
  const subject = 'field' in warning ? `${warning.field} "${nameSeparators(warning.value)}" ` : '';
  return subject + CAUSES[warning.code];
}

function inWords({ fields, problems }: Reading): string {
  const lines = Object.entries(fields).flatMap(([field, value]) =>
    value === null ? [] : `${field.padEnd(14)}${value}`,
  );
  return [...lines, ...problems.map(({ message }) => message)].join('\n');
}

async function readLabel(path: string, { json }: { json?: boolean }): Promise<void> {
  const { format, fields, warnings } = parseCartonLabel(decodeUnicode(await readInputFile(path, LARGEST_FILE), path));
  const { makerPart, quantity, lotNumber = null, dateCode = fields.producedOn ?? null, ...others } = fields;
  const partNumber = makerPart ?? fields.customerPart ?? null;
  const reading = {
    format,
    fields: { partNumber, quantity: quantity ? Number(quantity) : null, lotNumber, dateCode, ...others },
    problems: warnings.map((warning) => ({ ...warning, message: messageOf(warning) })),
  };
  printResult(reading, json, inWords);
  if (warnings.length > 0) raiseExitCode(EXIT.needsAttention);
}

export function register(program: Command): void {
  program
    .command('label')
    .description("read a carton's label from the bytes that a scanner sent")
    .argument('<file>')
    .option('--json', 'print JSON')
    .action(readLabel);
}
