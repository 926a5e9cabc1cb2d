import { AmbiguousEncoding, type ImportPreview, type ImportRequest, receiptProblem } from '@panelgate/tables';
import type { Tx } from '../../platform/index.js';
import { type AssessedRow, assessImport, type Assessment, readImport } from './assess-import.js';

const ROWS_SHOWN = 500;

function showAssessment({ table, faults, rows }: Assessment): ImportPreview {
  const having = (status: AssessedRow['status']): AssessedRow[] => rows.filter((row) => row.status === status);
  const [problem, fresh, known] = [having('problem'), having('new'), having('known')];
  const shown = [...problem, ...fresh, ...known].slice(0, ROWS_SHOWN);
  const { encoding, separator, sheet, headerRow, columns } = table;
  const clip = (text: string): string => text.slice(0, 80);
  return {
    layout: {
      encoding,
      separator,
      sheet,
      headerRow,
      columns,
      sheets: [...table.sheets],
      headers: table.headers.map(clip),
      examples: table.rows[0]?.all.map(({ text }) => clip(text)) ?? [],
      skipped: table.skipped.slice(0, ROWS_SHOWN),
      skippedCount: table.skipped.length,
    },
    encodings: [],
    counts: { new: fresh.length, known: known.length, problem: problem.length },
    rows: shown.map(({ number, status, values, lotId }) => ({ number, status, values, lotId })),
    problems: [...faults.map((fault) => receiptProblem(fault, null, null)), ...shown.flatMap((row) => row.problems)],
  };
}

/** What an import would do. Nothing is stored. */
export async function previewImport(tx: Tx, request: ImportRequest): Promise<ImportPreview> {
  try {
    return showAssessment(await assessImport(tx, await readImport(tx, request)));
  } catch (error) {
    if (!(error instanceof AmbiguousEncoding)) throw error;
    const counts = { new: 0, known: 0, problem: 0 };
    return {
      layout: null,
      encodings: [...error.readings],
      counts,
      rows: [],
      problems: [receiptProblem(error, null, null)],
    };
  }
}
