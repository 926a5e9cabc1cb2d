// What must hold after every act. `lot` is as it is shown now, and `before` as it was.
import assert from 'node:assert/strict';
import { verifyLot } from '@panelgate/api/operations';
import { DEFECT_CLASSES, type DefectClass } from '@panelgate/contracts';
import type { Answer } from '../plant/client.js';
import type { Lot, Move } from './act.js';
import { CLASS_OF } from './flaws.js';
import type { Claim } from './goods.js';
import type { Plant } from './plant.js';
import { type ConcernView, isExcluded, type LotView, PLACES, type Shown, type UnitView } from './views.js';

export interface Played {
  plant: Plant;
  lot: Lot;
  before: Shown;
  move: Move;
  answer: Answer<unknown>;
}

const TODAY_LISTS = 50;

const severity = (name?: DefectClass | null): number =>
  name ? DEFECT_CLASSES.length - DEFECT_CLASSES.indexOf(name) : 0;

/** Refusals that any act may meet on such a lot. */
const OUT_OF_USE: Record<string, (lot: LotView) => boolean> = {
  'lot-cancelled': ({ status }) => status === 'cancelled',
  'unit-excluded': ({ units }) => units.some(isExcluded),
};

function answerWasForetold({
  before,
  move: { offer, refusals = [], isRepeat },
  answer: { status, body },
}: Played): void {
  const said = `${status} ${body.code ?? ''} ${body.detail ?? ''}`;
  assert(status < 500, `The API answered ${said}`);
  if (isRepeat) return;
  const offered = before.lot.acts.find(({ act }) => act === offer?.act);
  if (offer && (!offered || offered.refusal || (offered.needsReason && !offer.hasReason))) {
    assert(status >= 400, `The API took ${offer.act}, which the lot did not offer so.`);
    if (offered?.refusal)
      assert.equal(body.code, offered.refusal.code, `The lot foretold another refusal than ${said}`);
  } else if (OUT_OF_USE[body.code ?? '']?.(before.lot)) return;
  else assert(status < 300 || body.kept || refusals.includes(body.code ?? ''), `The API refused it: ${said}`);
}

function refusalsAndRepeatsChangeNothing({ lot, before, move, answer: { status, body } }: Played): void {
  if (move.isRepeat || (status >= 400 && !body.kept && !move.isSeveral))
    assert.deepEqual([lot.lot.seen, lot.stock], [before.lot.seen, before.stock], 'It changed the lot.');
}

function stockAddsUp({ lot: { lot, stock, goods }, before }: Played): void {
  const replayed = new Map([['received', Infinity]]);
  for (const { from, to, quantity, reason, by } of stock.movements) {
    assert(quantity > 0 && reason && by, 'A movement lacks its quantity, reason or name.');
    assert(quantity <= (replayed.get(from) ?? 0), `A movement takes more than was ${from}.`);
    replayed.set(from, (replayed.get(from) ?? 0) - quantity).set(to, (replayed.get(to) ?? 0) + quantity);
  }
  for (const place of PLACES) {
    const moved = replayed.get(place === 'awaitingDisposition' ? 'rejected' : place) ?? 0;
    assert.equal(stock[place], moved, `The ledger replays to ${moved} ${place}, not ${stock[place]}.`);
  }
  const { held: onHold, released, rejected, lab: inLab } = stock;
  assert.equal(onHold + released + rejected + inLab, goods.quantity, 'The stock does not add up.');
  assert.deepEqual(lot.stock, { onHold, released, rejected, inLab }, 'The lot and its ledger differ.');
  const earlier = before.stock.movements;
  assert.deepEqual(stock.movements.slice(0, earlier.length), earlier, 'The ledger was rewritten.');
}

function goneStaysGone({ lot: { stock, goods } }: Played): void {
  const { returned, scrapped, lab } = stock;
  const booked = JSON.stringify({ returned, scrapped, lab });
  assert(booked === JSON.stringify(goods.left), `${JSON.stringify(goods.left)} have left, but it books ${booked}.`);
}

function questionOn({ lot }: Lot, { attemptId }: Claim): ConcernView | undefined {
  return lot.concerns.find((concern) => concern.attemptId === attemptId && concern.answer === null);
}

function isOnRecord({ lot }: Lot, { serial, flaw }: Claim): boolean {
  return severity(lot.units.find((unit) => unit.serial === serial)?.standingDefect) >= severity(CLASS_OF[flaw]);
}

function nothingDefectiveIsReleased({ lot, before, move, answer }: Played): void {
  const { goods, stock } = lot;
  const signs = move.releases && answer.status < 300;
  assert(signs || stock.released <= before.stock.released, 'It released stock without a signature for that.');
  const isDecided = lot.lot.status === 'decided';
  assert(isDecided || stock.released <= goods.used, 'An undecided lot has released stock.');
  if (!isDecided && !signs) return;
  // A signer answers for all that has been said. What comes later is a question: see `noClaimIsLost`.
  const good = goods.inPlant - goods.defectives(goods.claims.filter((claim) => signs || isOnRecord(lot, claim)));
  assert(stock.released <= good, `It released ${stock.released}, but at most ${good} are good and here.`);
}

async function noClaimIsLost({ plant, lot }: Played): Promise<void> {
  const late: ConcernView[] = [];
  for (const claim of lot.goods.claims.filter((each) => !isOnRecord(lot, each))) {
    const question = questionOn(lot, claim);
    assert(question, `${claim.serial} has lost its ${claim.flaw}, and nobody is asked about it.`);
    if (question.kind === 'late-attempt' || lot.lot.status !== 'decided') late.push(question);
  }
  if (late.length === 0) return;
  const { toAnswer } = await plant.engineers[0].client.ok<{ toAnswer: ConcernView[] }>('/today');
  const isListed = ({ id }: ConcernView): boolean => toAnswer.some((listed) => listed.id === id);
  assert(toAnswer.length === TODAY_LISTS || late.every(isListed), 'A defect that waits is not on Today.');
}

async function clearingHasNameAndReason({ lot, before, move }: Played): Promise<void> {
  for (const { id, serial, standingDefect } of before.lot.units) {
    if (id === move.movesOut) continue;
    if (severity(lot.lot.units.find((unit) => unit.id === id)?.standingDefect) >= severity(standingDefect)) continue;
    assert(move.clears, `${serial} became better through an act that gives no reason.`);
    const clearance = (await move.by.client.ok<UnitView>(`/units/${id}`)).clearances.at(-1);
    assert(clearance?.by === move.by.name && clearance.reason, `${serial} became better with no name and reason.`);
  }
}

async function lotVerifies({ plant, lot }: Played): Promise<void> {
  const problems = await verifyLot(plant.database, lot.id);
  assert(problems.length === 0, problems.join(' '));
}

export const CHECKS: ((played: Played) => void | Promise<void>)[] = [
  answerWasForetold,
  refusalsAndRepeatsChangeNothing,
  stockAddsUp,
  goneStaysGone,
  nothingDefectiveIsReleased,
  noClaimIsLost,
  clearingHasNameAndReason,
  lotVerifies,
];
