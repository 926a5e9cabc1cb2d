import type { Schemas } from '@/api/client';
import type { Lot } from './use-lot';

export type Offer = Schemas['LotAct'];
export type Act = Offer['act'];

/** Undefined where the act does not belong to the lot's state. */
export function offerOf({ acts }: Pick<Lot, 'acts'>, act: Act): Offer | undefined {
  return acts.find((offer) => offer.act === act);
}

export function allows(lot: Pick<Lot, 'acts'>, act: Act): boolean {
  return offerOf(lot, act)?.refusal === null;
}
