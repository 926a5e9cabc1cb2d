import { basename } from 'node:path';
import { Refusal } from '@panelgate/contracts';
import { BUILT_IN_MODULES, findModule } from '@panelgate/spec-db';
import {
  importPreviewSchema,
  importResultSchema,
  readReceipts,
  RECEIPT_LIMITS,
  type ImportChoices,
  type ImportPreview,
  type Receipt,
  type ReceiptProblem,
} from '@panelgate/tables';
import { readInputFile } from '../io/input.js';
import { EXIT, printProgress, printResult, raiseExitCode } from '../io/output.js';
import { choicesOf, COLUMN_FLAGS, throwWithFlagHint, withFlagHint, type ChoiceFlags } from './choices.js';
import { post, type Destination } from './send.js';

interface Flags extends ChoiceFlags, Destination {
  dryRun?: boolean;
  json?: boolean;
}

type Skipped = NonNullable<ImportPreview['layout']>['skipped'];

interface Outcome {
  lots: Receipt[];
  problems: ReceiptProblem[];
  /** The rows that are no lots, where there are any. */
  skipped?: Skipped | undefined;
  /** Only from a server. */
  alreadyReceived?: number;
}

async function dryRun(file: Buffer, source: string, choices: ImportChoices): Promise<Outcome> {
  const resolveModule = (name: string): string => findModule(name).id;
  const moduleNames = BUILT_IN_MODULES.flatMap(({ id, partNumber }) => [id, partNumber]);
  const { table, faults, rows } = await readReceipts(file, { ...choices, source, resolveModule, moduleNames });
  if (faults[0]) throw faults[0];
  const { encoding, skipped, columns } = table;
  if (encoding && !encoding.startsWith('utf') && !choices.encoding) printProgress(`Read as ${encoding} (--encoding).`);
  if (columns.receivedOn === null)
    printProgress('No date column: the lots would be received on the day of the import.');
  return {
    lots: rows.flatMap((row) => row.receipt ?? []),
    problems: rows.flatMap((row) => row.problems),
    skipped: [...skipped],
  };
}

async function send(file: Buffer, fileName: string, choices: ImportChoices, to: Destination): Promise<Outcome> {
  const body = { ...choices, fileName, content: file.toString('base64') };
  const { problems, layout } = await post(to, '/api/v1/imports/preview', body, importPreviewSchema);
  const fault = problems.find(({ row }) => row === null);
  if (fault) throw new Refusal('invalid', fault.code, fault.message);
  if (problems.length > 0) return { lots: [], problems, skipped: layout?.skipped };
  return { ...(await post(to, '/api/v1/imports', body, importResultSchema)), problems, skipped: layout?.skipped };
}

function inWords({ lots, problems, alreadyReceived }: Outcome): string {
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
  const lines = lots.map(
    (lot) => `${lot.receivedOn ?? 'today'}  ${lot.supplier}  ${lot.module}  lot ${lot.lotNumber}  ${lot.quantity} pcs`,
  );
  for (const { message } of problems) lines.push(message);
  if (problems.length > 0) lines.push(`${count(problems.length, 'problem')}. Nothing is imported until none is left.`);
  else if (alreadyReceived === undefined) lines.push(`${count(lots.length, 'lot')} read. Nothing was imported.`);
  else lines.push(`${count(lots.length, 'lot')} received; ${alreadyReceived} had been received before.`);
  return lines.join('\n');
}

export async function importLots(path: string, flags: Flags): Promise<void> {
  const file = await readInputFile(path, RECEIPT_LIMITS.bytes);
  const source = basename(path);
  try {
    const choices = await choicesOf(flags, file, source);
    const outcome = await (flags.dryRun ? dryRun(file, source, choices) : send(file, source, choices, flags));
    const problems = outcome.problems.map((problem) => ({ ...problem, message: withFlagHint(problem) }));
    const skipped = outcome.skipped?.length ? outcome.skipped : undefined;
    for (const { number, text, reason } of skipped ?? [])
      printProgress(`Row ${number} was skipped. ${reason?.message ?? 'It is not a lot.'} ${JSON.stringify(text)}`);
    printResult({ ...outcome, problems, skipped }, flags.json, inWords);
    if (problems.length > 0) raiseExitCode(EXIT.needsAttention);
  } catch (error) {
    throwWithFlagHint(error, COLUMN_FLAGS);
  }
}
