import type { StreamableFile } from '@nestjs/common';
import {
  type Decision,
  EXPORTED_AT_ONCE,
  exportItems,
  found,
  type ListExport,
  type Lot,
  Prisma,
  type Tx,
} from '../../platform/index.js';
import { type StockFigures, stockFiguresOf } from '../stock/show-stock.js';
import { type LotFilter, lotsMatching } from './list-lots.js';
import { findLotSummaries, type LotSummary } from './lot-summaries.js';

type Exported = LotSummary &
  Pick<Lot, 'createdBy'> & {
    stock: StockFigures;
    decision: Pick<Decision, 'inspected' | 'defectives' | 'decidedAt' | 'decidedBy'> | null;
  };

const LOTS: ListExport<Exported> = {
  name: 'Lots',
  fields: (issue) => [
    ['Lot', 'text', (row) => row.lotNumber],
    ['Supplier', 'text', (row) => row.supplier],
    ['Module', 'text', (row) => row.module],
    ['Order', 'text', (row) => row.orderNumber],
    ['Date code', 'text', (row) => row.dateCode],
    ['Quantity', 'integer', (row) => row.quantity],
    ['Received', 'date', (row) => row.receivedOn],
    ['Received by', 'text', (row) => row.createdBy],
    ['Due', 'date', (row) => row.dueOn],
    ['Claim by', 'date', (row) => row.claimBy],
    ['Status', 'text', (row) => row.status],
    ['Recommendation', 'text', (row) => row.recommendation],
    ['Outcome', 'text', (row) => row.outcome],
    ['Disposition', 'text', (row) => row.disposition],
    ['Sample size', 'integer', (row) => row.sampleSize],
    ['Units recorded', 'integer', (row) => row.unitCount],
    ['Defectives signed', 'integer', (row) => row.decision?.defectives],
    ['Signed', 'datetime', (row) => row.decision && issue.time(row.decision.decidedAt.toISOString())],
    ['Signed by', 'text', (row) => row.decision?.decidedBy],
    ['On hold', 'integer', (row) => row.stock.held],
    ['Released', 'integer', (row) => row.stock.released],
    ['Rejected', 'integer', (row) => row.stock.rejected],
    ['In the lab', 'integer', (row) => row.stock.lab],
    ['Simulated', undefined, (row) => row.simulated],
    ['Id', 'text', (row) => row.id],
  ],
};

/** Each batch starts after the last lot of the one before, so the hundredth costs what the first does. */
async function* everyLot(tx: Tx, matching: Prisma.Sql): AsyncGenerator<Exported> {
  for (let after = Prisma.sql`TRUE`; ;) {
    const summaries = await findLotSummaries(tx, {
      where: Prisma.sql`${matching} AND ${after}`,
      take: EXPORTED_AT_ONCE,
    });
    const rows = await tx.lot.findMany({
      where: { id: { in: summaries.map(({ id }) => id) } },
      omit: { plans: true, samplingBasis: true, rawScan: true },
      include: { decision: { omit: { tally: true } } },
    });
    const byId = new Map(rows.map((row) => [row.id, row]));
    for (const summary of summaries) {
      const row = found(byId.get(summary.id), 'lot');
      yield { ...summary, createdBy: row.createdBy, stock: stockFiguresOf(row), decision: row.decision };
      after = Prisma.sql`(l."createdAt", l.id) < ((SELECT "createdAt" FROM "Lot" WHERE id = ${row.id}::uuid), ${row.id}::uuid)`;
    }
    if (summaries.length < EXPORTED_AT_ONCE) return;
  }
}

export async function exportLots(tx: Tx, format: 'csv' | 'xlsx', filter: LotFilter): Promise<StreamableFile> {
  return exportItems(tx, format, LOTS, everyLot(tx, await lotsMatching(tx, filter)));
}
