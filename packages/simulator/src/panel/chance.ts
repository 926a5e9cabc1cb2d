import { type Random, seededRandom } from '@panelgate/contracts';

/** A stream of its own for each purpose, so that one photo is the same whichever were rendered before it. */
export function streamFor(seed: number, purpose: string): Random {
  let hash = seed >>> 0;
  for (const byte of Buffer.from(purpose)) hash = Math.floor(seededRandom(hash ^ byte)() * 2 ** 32);
  return seededRandom(hash);
}

export function between(random: Random, low: number, high: number): number {
  return low + (high - low) * random();
}

export function within(random: Random, limit: number): number {
  return between(random, -limit, limit);
}

export function oneOf<Item>(random: Random, items: readonly Item[]): Item {
  return items[Math.floor(random() * items.length)]!;
}

export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}
