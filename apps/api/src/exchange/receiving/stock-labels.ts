import { Refusal } from '@panelgate/contracts';
import { renderStockLabels, STOCK_STATES, type StockLabel, type StockState } from '@panelgate/documents';
import { z } from 'zod';
import { partNumbersOf, type PartNumberView } from '../../catalog/index.js';
import { balanceOf, lotIsFrozen } from '../../inspection/index.js';
import {
  dayAt,
  dayFromColumn,
  found,
  type Lot,
  type Outcome,
  PLANT_SETTINGS,
  type Prisma,
  readSettings,
  type Tx,
} from '../../platform/index.js';

const MOST_LOTS = 100;
const MOST_LABELS = 500;

export const labelQuerySchema = z.object({
  lots: z
    .string()
    .refine(
      (list) => z.array(z.guid()).max(MOST_LOTS).safeParse(list.split(',')).success,
      `must be 1 to ${MOST_LOTS} ids`,
    )
    .describe('Lot ids, separated by commas'),
  state: z.enum(STOCK_STATES).optional().describe('Without it, every state in which the lot has stock'),
  copies: z.coerce.number().int().min(1).max(MOST_LABELS).default(1),
});
export type LabelQuery = z.infer<typeof labelQuerySchema>;

const include = { supplier: true, decision: true } as const;

const NOTES: Record<Outcome | 'open', Partial<Record<StockState, string>>> = {
  open: { accepted: 'Urgent release 紧急放行' },
  accept: {},
  concession: { accepted: 'By concession 让步接收' },
  sort: { hold: 'Sort 100% 全检', accepted: 'Sorted 100% 已全检' },
  reject: { accepted: 'By disposition 经评审放行' },
  skip: { accepted: 'Skip-lot 跳批免检' },
};

function dispositionNote(state: StockState, lot: Lot): string | undefined {
  if (state !== 'rejected') return undefined;
  const { rework, returned, scrapped } = balanceOf(lot);
  const notes = { 'Return 退货': returned, 'Rework 返工': rework, 'Scrap 报废': scrapped };
  return Object.entries(notes).find(([, count]) => count === lot.rejectedQuantity)?.[0];
}

/** Labels follow from where the stock stands, so nothing that is on hold can be labelled accepted. */
function labelsOf(
  lot: Prisma.LotGetPayload<{ include: typeof include }>,
  origin: string,
  timeZone: string,
  numbers: PartNumberView[],
): StockLabel[] {
  const { id, lotNumber, quantity, decision, simulated } = lot;
  if (lot.status === 'cancelled') throw lotIsFrozen(lot);
  const { held, released, rejected, rework, returned, scrapped } = balanceOf(lot);
  // Goods that are to be returned or scrapped carry their red label until they are out of the door.
  const stock = { hold: held, accepted: released, rejected: rejected + rework + returned + scrapped };
  const notes = NOTES[decision?.outcome ?? 'open'];
  return STOCK_STATES.filter((state) => stock[state] > 0).map((state) => ({
    state,
    note: notes[state] ?? dispositionNote(state, lot),
    lotNumber,
    link: `${origin}/lot?id=${id}`,
    simulated,
    facts: [
      ['Module', [numbers.find(({ owner }) => owner === 'plant')?.number, lot.moduleId].filter(Boolean).join(' · ')],
      ['Supplier', lot.supplier.name],
      ['Quantity', stock[state] === quantity ? String(quantity) : `${stock[state]} of ${quantity}`],
      ['Received', dayFromColumn(lot.receivedOn)],
      decision
        ? ['Decided', `${dayAt(decision.decidedAt, timeZone)} ${decision.decidedBy}`]
        : ['Due', dayFromColumn(lot.dueOn)],
    ],
  }));
}

export async function printLabels(
  tx: Tx,
  { lots, state, copies }: LabelQuery,
  origin: string,
): Promise<{ title: string; pdf: Buffer }> {
  const ids = lots.toLowerCase().split(',');
  const rows = await tx.lot.findMany({ where: { id: { in: ids } }, include });
  const { timeZone } = await readSettings(tx, PLANT_SETTINGS);
  const numbersOf = await partNumbersOf(tx);
  const all = ids.flatMap((id) => {
    const lot = found(
      rows.find((row) => row.id === id),
      'lot',
    );
    return labelsOf(lot, origin, timeZone, numbersOf(lot.moduleId));
  });
  const wanted = all.filter((label) => state === undefined || label.state === state);
  if (wanted.length === 0) throw new Refusal('conflict', 'no-such-stock', `There is no ${state} stock to label.`);
  if (wanted.length * copies > MOST_LABELS) {
    throw new Refusal('too-large', 'too-many-labels', `At most ${MOST_LABELS} labels are printed at once.`, {
      limit: MOST_LABELS,
    });
  }
  const title = ids.length === 1 ? `Labels ${wanted[0]?.lotNumber}` : 'Labels';
  const labels = wanted.flatMap((label) => Array.from({ length: copies }, () => label));
  return { title, pdf: await renderStockLabels({ title, createdAt: new Date(), labels }) };
}
