import { basename } from 'node:path';
import { Refusal } from '@panelgate/contracts';
import { findModule } from '@panelgate/spec-db';
import {
  importPreviewSchema,
  importResultSchema,
  readReceipts,
  RECEIPT_LIMITS,
  type ImportChoices,
  type Receipt,
  type ReceiptProblem,
} from '@panelgate/tables';
import { readInputFile } from '../io/input.js';
import { EXIT, printProgress, printResult, raiseExitCode } from '../io/output.js';
import { choicesOf, withFlagHint, type ChoiceFlags } from './choices.js';
import { post, type Destination } from './send.js';

interface Flags extends ChoiceFlags, Destination {
  dryRun?: boolean;
  json?: boolean;
}

interface Outcome {
  lots: Receipt[];
  problems: ReceiptProblem[];
  /** Only from a server. */
  alreadyReceived?: number;
}

async function dryRun(file: Buffer, source: string, choices: ImportChoices): Promise<Outcome> {
  const resolveModule = (name: string): string => findModule(name).id;
  const { table, faults, rows } = await readReceipts(file, { ...choices, source, resolveModule });
  if (faults[0]) throw faults[0];
  const { encoding, skipped, columns } = table;
  if (encoding && !encoding.startsWith('utf') && !choices.encoding) printProgress(`Read as ${encoding} (--encoding).`);
  if (columns.receivedOn === null)
    printProgress('No date column: the lots would be received on the day of the import.');
  for (const { number, text } of skipped)
    printProgress(`Row ${number} is not a lot, and was skipped: ${JSON.stringify(text)}`);
  return { lots: rows.flatMap((row) => row.receipt ?? []), problems: rows.flatMap((row) => row.problems) };
}

async function send(file: Buffer, fileName: string, choices: ImportChoices, to: Destination): Promise<Outcome> {
  const body = { ...choices, fileName, content: file.toString('base64') };
  const { problems } = await post(to, '/api/v1/imports/preview', body, importPreviewSchema);
  const fault = problems.find(({ row }) => row === null);
  if (fault) throw new Refusal('invalid', fault.code, fault.message);
  if (problems.length > 0) return { lots: [], problems };
  return { ...(await post(to, '/api/v1/imports', body, importResultSchema)), problems };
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
    printResult({ ...outcome, problems }, flags.json, inWords);
    if (problems.length > 0) raiseExitCode(EXIT.needsAttention);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.kind, error.code, withFlagHint(error)) : error;
  }
}
