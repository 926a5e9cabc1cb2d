import { createHash } from 'node:crypto';
import { parseInput, Refusal } from '@panelgate/contracts';
import type { ImportRequest, ImportResult, Receipt, Receipts } from '@panelgate/tables';
import { newLotSchema, receiveLot } from '../../inspection/index.js';
import { type Change, dayFromColumn, lockNamed } from '../../platform/index.js';
import { assessImport } from './assess-import.js';

async function receiveRow(change: Change, receipt: Receipt, place: string): Promise<ImportResult['lots'][number]> {
  try {
    const lot = await receiveLot(
      change,
      parseInput(newLotSchema, { ...receipt, receivedOn: receipt.receivedOn ?? undefined }),
    );
    return { ...receipt, id: lot.id, receivedOn: dayFromColumn(lot.receivedOn) };
  } catch (error) {
    throw error instanceof Refusal
      ? new Refusal(error.kind, error.code, `${place}: ${error.message}`, error.params)
      : error;
  }
}

/** Receives every new lot of a file, or none. */
export async function importLots(change: Change, request: ImportRequest, receipts: Receipts): Promise<ImportResult> {
  // Two imports of one file would otherwise both find its lots new.
  await lockNamed(change.tx, 'import');
  const { faults, rows } = await assessImport(change.tx, receipts);
  if (faults[0]) throw faults[0];
  const problems = rows.flatMap((row) => row.problems);
  if (problems[0]) {
    const message = `Nothing was imported. Problem 1 of ${problems.length}: ${problems[0].message}`;
    throw new Refusal('invalid', 'import-has-problems', message, { count: problems.length });
  }

  const { fileName, content, ...choices } = request;
  const lots: ImportResult['lots'] = [];
  for (const { status, receipt, number } of rows) {
    if (status === 'new' && receipt) lots.push(await receiveRow(change, receipt, `${fileName}, row ${number}`));
  }
  const alreadyReceived = rows.length - lots.length;
  const fileHash = createHash('sha256').update(content, 'base64').digest('hex');
  const details = { fileName, received: lots.length, alreadyReceived, choices, lotIds: lots.map(({ id }) => id) };
  if (lots.length > 0) change.audit({ action: 'receipts.imported', subject: 'import', subjectId: fileHash, details });
  return { lots, alreadyReceived };
}
