import type { Block } from '@panelgate/documents';
import { amount, DASH, inWords, type Issue } from '../../../platform/index.js';
import type { LotRecord } from './lot-record.js';
export function receiptBlocks({ lot: { receiptCheck: check }, attachments }: LotRecord, issue: Issue): Block[] {
  const files = attachments.filter(({ withdrawn }) => withdrawn === null).map(({ fileName }) => fileName);
  const attached: Block[] =
    files.length > 0 ? [{ type: 'paragraph', small: true, text: `Attached: ${files.join(', ')}.` }] : [];
  if (!check) return attached;
  return [
    { type: 'heading', text: 'Receipt check' },
    {
      type: 'facts',
      items: [
        ['Delivery note', amount(check.deliveryNoteQuantity)],
        ['Counted', amount(check.countedQuantity)],
        ['Damaged cartons', amount(check.damagedCartons)],
        ['Wet cartons', amount(check.wetCartons)],
        ['Certificate', check.certificate ? inWords(check.certificate) : DASH],
        ['Date codes', check.dateCodes?.join(', ') || DASH],
        ['Checked by', check.by],
        ['Checked', issue.time(check.at)],
      ],
    },
    ...check.problems.map(({ message }): Block => ({ type: 'paragraph', tone: 'bad', text: message })),
    ...(check.note ? [{ type: 'paragraph', text: check.note } as const] : []),
    ...attached,
  ];
}
