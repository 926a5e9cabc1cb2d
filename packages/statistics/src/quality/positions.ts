import { binomialAtLeast } from '../proportion.js';

const MIN_LOTS = 3;
/** The chance that defects scattered evenly mark any place on the map as recurring. */
const FALSE_ALARM = 0.01;

/**
 * Says for each place on the panel whether more lots have a defect there than an even scatter explains. Lots are
 * counted, not defects: a cluster in one lot is no fault of the process. `lotsByPlace` may leave out empty places.
 */
export function recurringPlaces(lotsByPlace: readonly number[], places: number, lots: number): boolean[] {
  const chanceOfHit = lotsByPlace.reduce((sum, hits) => sum + hits, 0) / (places * lots);
  return lotsByPlace.map((hits) => hits >= MIN_LOTS && binomialAtLeast(hits, lots, chanceOfHit) * places < FALSE_ALARM);
}
