import type { Block } from '@panelgate/documents';
import type { StockView } from '../../../inspection/index.js';
import { amount, type Issue, numeric, type StockPlace } from '../../../platform/index.js';
const PLACES: Record<StockPlace, string> = {
  received: 'Supplier',
  held: 'On hold',
  released: 'Released',
  rejected: 'Rejected',
  lab: 'Lab',
  rework: 'Rework',
  returned: 'Returned',
  scrapped: 'Scrapped',
};

/** What became of the rejected panels, in a line. */
export function fateOfRejects({ returned, scrapped, rework, awaitingDisposition }: StockView): string | undefined {
  const parts = Object.entries({ returned, scrapped, 'in rework': rework, 'to be disposed of': awaitingDisposition });
  return parts.flatMap(([place, count]) => (count > 0 ? `${amount(count)} ${place}` : [])).join(', ') || undefined;
}

export function stockBlocks({ movements }: StockView, issue: Issue): Block[] {
  return [
    { type: 'heading', text: 'What became of the goods' },
    {
      type: 'table',
      columns: [
        { header: 'When', width: 1.7 },
        numeric('Units', 0.7),
        { header: 'From', width: 0.9 },
        { header: 'To', width: 0.9 },
        { header: 'Why', width: 2.8 },
        { header: 'By', width: 1.6 },
      ],
      rows: movements.map(({ at, quantity, from, to, reason, by }) => [
        issue.time(at),
        amount(quantity),
        PLACES[from],
        PLACES[to],
        reason,
        by,
      ]),
    },
  ];
}
