import { type Block, renderReport } from '@panelgate/documents';
import { alarming, amount, counted, DASH, inWords, type Issue, numeric, outcomeCell } from '../../platform/index.js';
import type { RequestSummary } from './list-requests.js';
import type { RequestView } from './show-request.js';

export function statusText({ status, overdue, effective }: RequestSummary): string {
  if (overdue) return `${inWords(overdue)} overdue`;
  return {
    open: 'Waiting for the supplier',
    answered: 'Answer under review',
    verifying: 'Checking the next lots',
    closed: effective ? 'Closed: effective' : 'Closed: not effective',
    cancelled: 'Cancelled',
  }[status];
}

function step(heading: string, text: string | null): Block[] {
  return [
    { type: 'heading', level: 2, text: heading },
    text === null ? { type: 'paragraph', text: 'To be answered.', tone: 'muted' } : { type: 'paragraph', text },
  ];
}

function verification({ answer, lotsToCheck, effectiveness }: RequestView): Block[] {
  const from = answer.effectiveFrom ? `Corrected lots arrive from ${answer.effectiveFrom}. ` : '';
  const intro = step(
    'D6 Check against the next lots',
    `${from}The defect must not recur in ${counted(lotsToCheck, 'corrected lot')}.`,
  );
  if (!effectiveness) return intro;
  return [
    ...intro,
    {
      type: 'table',
      columns: [
        { header: 'Lot' },
        { header: 'Received' },
        numeric('Inspected'),
        numeric('With the same defect'),
        { header: 'Decision', width: 1.3 },
      ],
      rows: effectiveness.lots.map((lot) => [
        lot.lotNumber,
        lot.receivedOn,
        amount(lot.inspected),
        alarming(amount(lot.recurrences), lot.recurrences > 0),
        outcomeCell(lot.outcome),
      ]),
      empty: 'No corrected lot has been signed yet.',
    },
  ];
}

/** Fit to send: it lists only the attachments that are shared. */
export function requestPdf(request: RequestView, issue: Issue): Promise<Buffer> {
  const { answer, closedAt, returnNote } = request;
  const shared = request.attachments.filter((file) => file.shared).map(({ name }) => name);
  const closing =
    closedAt && [`${statusText(request)}, ${issue.time(closedAt)}.`, request.closingNote].filter(Boolean).join('\n');
  return renderReport({
    ...issue,
    title: `Corrective action request ${request.number} (8D)`,
    subtitle: `${request.supplier} · lot ${request.lotNumber}`,
    simulated: request.simulated,
    blocks: [
      {
        type: 'facts',
        items: [
          ['Status', alarming(statusText(request), request.overdue !== null)],
          ['Owner', `${request.owner}, ${request.plant}`],
          ['Module', request.module],
          ['Opened', issue.time(request.openedAt)],
          ['Order', request.orderNumber ?? DASH],
          ['Containment due', request.containmentDue],
          ['Received', `${request.receivedOn}, ${counted(request.quantity, 'unit')} affected`],
          ['Answer due', request.answerDue],
          ['Date code', request.dateCode ?? DASH],
          ['Answered', request.answeredOn ?? DASH],
        ],
      },
      ...(returnNote ? step('The last answer was sent back', returnNote) : []),
      ...step('D1 Team', answer.team),
      ...step('D2 Problem', request.problem),
      {
        type: 'table',
        columns: [
          { header: 'Serial', width: 1.5 },
          { header: 'Class', width: 0.7 },
          { header: 'What was found', width: 5 },
        ],
        rows: request.defectives.map(({ serial, verdict, violations }) => [
          serial,
          inWords(verdict),
          violations.map(({ message }) => message).join('\n'),
        ]),
        empty: 'No unit is on record as defective.',
      },
      ...step('D3 Containment', answer.containment),
      ...step('D4 Root cause', answer.rootCause),
      ...step('D5 Corrective action', answer.action),
      ...verification(request),
      ...step('D7 Prevention', answer.prevention),
      ...step('D8 Closing', closing ?? 'Not closed.'),
      ...(shared.length > 0 ? step('Attachments', shared.join('\n')) : []),
    ],
  });
}
