import { SIGNER } from '../../plant/client.js';
import type { Move, Turn } from '../act.js';
import type { Person } from '../plant.js';
import type { UnitLine, UnitView } from '../views.js';

export const REASON = 'Looked at it again';

/** These turn up in every lot, so some have a past. */
const TRAVELLING = ['T1', 'T2', 'T3'] as const;

export function post(by: Person, path: string, body: object): Pick<Move, 'by' | 'what' | 'send'> {
  const what = `${path} ${JSON.stringify(body)}`;
  return { by, what, send: () => by.client.send(path, body) };
}

/** A signature on the lot as it is shown now, which at times lacks its reason. */
export function signed({ plant, lot, pick, chance }: Turn, act: string, path: string, body: object): Move {
  const reason = chance(0.9) ? REASON : undefined;
  const signature = { password: SIGNER.password, reason, seen: lot.lot.seen };
  const offer = { act, hasReason: reason !== undefined };
  return { ...post(pick(plant.engineers), path, { ...body, ...signature }), offer, repeatable: 'at-once' };
}

/** People mostly do what the page offers. The rest of the time the API must refuse them. */
export function isTried({ lot, isCareless }: Turn, act: string): boolean {
  return lot.lot.acts.some((offer) => offer.act === act && !offer.refusal) || isCareless;
}

export function newSerial({ lot }: Turn): string {
  const serial = `${lot.id.slice(-6)}-${lot.serials.length + 1}`.toUpperCase();
  lot.serials.push(serial);
  return serial;
}

/** A panel that has been in hand before, at this share of the time. */
export function someSerial(turn: Turn, share: number): string {
  const { lot, chance, pick, any } = turn;
  if (chance(0.12)) return pick(TRAVELLING);
  return (chance(share) && any(lot.lot.units)?.serial) || newSerial(turn);
}

/** The page of a unit that passes the test. On a signed lot few people try. */
export async function someUnit(turn: Turn, fits: (unit: UnitLine) => boolean): Promise<UnitView | undefined> {
  const { plant, lot, any } = turn;
  const unit = isTried(turn, 'record') ? any(lot.lot.units.filter(fits)) : undefined;
  const page = unit && (await plant.inspectors[0].client.ok<UnitView>(`/units/${unit.id}`));
  // Findings of one moment are in the order of their random ids, which no seed fixes.
  page?.findings.sort((a, b) => JSON.stringify(a.finding).localeCompare(JSON.stringify(b.finding)));
  return page;
}
