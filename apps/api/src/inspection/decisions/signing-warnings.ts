import type { Sentence } from '@panelgate/contracts';
import { receiptProblemsOf } from '../lifecycle/receipt-check.js';
import type { StationView } from '../lifecycle/stations.js';
import type { AttemptView } from '../units/attempts/show-attempts.js';
import type { Standing } from './standing.js';

type Seen = Pick<Standing, 'facts' | 'units' | 'attempts' | 'stations'>;

function ofEvidence({ facts: { tally, uncounted, openConcerns } }: Seen): Sentence[] {
  const warnings: Sentence[] = [];
  const count = Math.max(tally.beyondSample.length, uncounted);
  if (uncounted > 0) {
    const message = `Defectives beyond their class's sample: ${count}. The plan does not count them; if it did, it would reject the lot.`;
    warnings.push({ code: 'beyond-sample-rejects', message, params: { count } });
  } else if (count > 0) {
    const message = `Defectives beyond their class's sample: ${count}. The plan does not count them, and they are not released.`;
    warnings.push({ code: 'beyond-sample', message, params: { count } });
  }
  if (openConcerns > 0) {
    const message = `Questions on this lot that nobody has answered: ${openConcerns}.`;
    warnings.push({ code: 'concerns-unanswered', message, params: { count: openConcerns } });
  }
  return warnings;
}

function ofExclusions({ units }: Seen): Sentence[] {
  const count = units.filter(({ exclusion, standingDefect }) => exclusion && standingDefect).length;
  const message = `Defective units that were excluded from the sample: ${count}.`;
  return count > 0 ? [{ code: 'defectives-excluded', message, params: { count } }] : [];
}

function ofStation({ by, silent, unsent }: StationView): Sentence[] {
  if (silent) {
    const message = `${by} was inspecting this lot, and that station has gone silent. It may hold results that have not arrived.`;
    return [{ code: 'station-silent', message, params: { by } }];
  }
  const message = `${by} is inspecting this lot, and has results that have not arrived: ${unsent}.`;
  return unsent > 0 ? [{ code: 'station-at-work', message, params: { by, count: unsent } }] : [];
}

function ofRun({ state, serial }: AttemptView): Sentence[] {
  const message = `A rig is still running ${serial}, or has not delivered its result.`;
  return state === 'running' ? [{ code: 'run-under-way', message, params: { serial } }] : [];
}

function ofStock({ facts: { lot } }: Seen): Sentence[] {
  const warnings: Sentence[] = [];
  const gone = lot.returnedQuantity + lot.scrappedQuantity;
  if (gone > 0) {
    const message = `${gone} of ${lot.quantity} panels were returned or scrapped, and no decision releases them.`;
    warnings.push({ code: 'goods-gone', message, params: { count: gone, quantity: lot.quantity } });
  }
  if (lot.status === 'open' && lot.releasedQuantity > 0) {
    const message = `${lot.releasedQuantity} panels were released urgently. If the lot fails, they must be recalled.`;
    warnings.push({ code: 'released-urgently', message, params: { count: lot.releasedQuantity } });
  }
  const count = lot.unrecordedDefectives;
  if (count > 0) {
    const message = `Defectives that a sort or the line counted beside the recorded units: ${count}. They are not released.`;
    warnings.push({ code: 'sorted-out-before', message, params: { count } });
  }
  return warnings;
}

/** What a signer must be told. A lot that is decided has nothing left to sign. */
export function warningsOf(seen: Seen): Sentence[] {
  const { lot } = seen.facts;
  if (lot.status === 'decided' || lot.status === 'cancelled') return [];
  return [
    ...receiptProblemsOf(lot),
    ...ofEvidence(seen),
    ...ofExclusions(seen),
    ...seen.stations.flatMap(ofStation),
    ...seen.attempts.flatMap(ofRun),
    ...ofStock(seen),
  ];
}
