import assert from 'node:assert/strict';
import { verifyPlant } from '@panelgate/api/operations';
import type { Services } from '@panelgate/backbone';
import { type Random, seededRandom } from '@panelgate/contracts';
import type { Lot, Move, Turn } from './act.js';
import { CHECKS } from './checks.js';
import { MODULE } from './flaws.js';
import { Goods } from './goods.js';
import { openPlant, type Plant } from './plant.js';
import { ACTS } from './table/index.js';
import type { LotView, Shown, StockView } from './views.js';

/** By act. A refusal that keeps the evidence counts as taken. */
export type Counts = Map<string, { taken: number; refused: number }>;

export interface Run {
  seed: number;
  acts: number;
  /** It plays on up to this many, while some kind of act has not been taken. */
  atMost?: number;
  counts?: Counts;
}

const LOTS_IN_PLAY = 3;
const ACTS_PER_LOT = 50;
const ACTS_PER_PANEL = 8;
const LOTS_PER_SUPPLIER = 4;
/** Some are small enough to be sampled in full, and to run out of units. */
const QUANTITIES = [3, 6, 9, 12, 20, 60] as const;
/** The weight with which each act is tried where it is not offered. */
const CARELESS_WEIGHT = 0.25;
const VERIFY_ALL_EVERY = 250;

async function look({ engineers: [{ client }] }: Plant, id: string): Promise<Shown> {
  const [lot, stock] = await Promise.all([
    client.ok<LotView>(`/lots/${id}`),
    client.ok<StockView>(`/lots/${id}/stock`),
  ]);
  return { lot, stock };
}

/** An act that has not been taken yet is tried more often, so that a short run has every kind. */
function drawAct(random: Random, taken: Set<string>): { name: string; weight: number } {
  const odds = Object.entries(ACTS).map(([name, { weight }]) => ({
    name,
    weight: weight * (taken.has(name) ? 1 : 10),
  }));
  let left = random() * odds.reduce((sum, { weight }) => sum + weight, 0);
  return odds.find(({ weight }) => (left -= weight) < 0)!;
}

/** The lots that are being worked on. Each gives way to a new one after some acts. */
function floorOf(plant: Plant, random: Random): () => Promise<Turn> {
  let lots: Lot[] = [];
  let received = 0;
  const any = <Item>(items: readonly Item[]): Item | undefined => items[Math.floor(random() * items.length)];
  const pick = <Item>(items: readonly Item[]): Item => any(items)!;
  const chance = (share: number): boolean => random() < share;
  async function adopt(id: string, supplier: string, quantity: number): Promise<void> {
    const work = { serials: [], times: [], underWay: { analysis: [], run: [] }, moves: [] };
    lots.push({
      id,
      supplier,
      goods: new Goods(quantity),
      badness: pick([0.1, 1, 1.3]),
      ...work,
      ...(await look(plant, id)),
    });
  }
  return async () => {
    lots = lots.filter(({ times, goods }) => times.length < Math.min(ACTS_PER_LOT, ACTS_PER_PANEL * goods.quantity));
    while (lots.length < LOTS_IN_PLAY) {
      const [supplier, quantity] = [`Supplier ${Math.floor(received / LOTS_PER_SUPPLIER)}`, pick(QUANTITIES)];
      const receipt = { supplier, module: MODULE, lotNumber: `L${++received}`, quantity };
      await adopt((await plant.inspectors[0].client.ok<LotView>('/lots', receipt)).id, supplier, quantity);
    }
    return { plant, lot: pick(lots), isCareless: false, random, chance, pick, any, adopt };
  };
}

async function nextMove(turn: Turn, taken: Set<string>): Promise<[string, Move]> {
  const { name, weight } = drawAct(turn.random, taken);
  const move = await ACTS[name]?.plan({ ...turn, isCareless: turn.chance(CARELESS_WEIGHT / weight) });
  return move ? [name, move] : nextMove(turn, taken);
}

/** Says whether the API took it. */
async function play({ plant, lot }: Turn, move: Move, tell: (text: string) => void): Promise<boolean> {
  const before = { lot: lot.lot, stock: lot.stock };
  lot.times.push(new Date().toISOString());
  const answer = await move.send();
  tell(`${answer.status} ${answer.body.code ?? ''}`);
  const isTaken = answer.status < 300 || answer.body.kept === true;
  if (isTaken) await move.taken?.(answer);
  if (isTaken && !move.isRepeat) lot.moves.push(move);
  Object.assign(lot, await look(plant, lot.id));
  for (const check of CHECKS) await check({ plant, lot, before, move, answer });
  return isTaken;
}

/** Plays on an empty database. The seed fixes the acts; a failure names it, and tells all that was done to that lot. */
export async function playActs(
  services: Services,
  { seed, acts, atMost = acts, counts = new Map() }: Run,
): Promise<Counts> {
  const plant = await openPlant(services);
  const nextTurn = floorOf(plant, seededRandom(seed));
  const taken = new Set<string>();
  const stories = new Map<Lot, string[]>();
  let [number, story] = [0, ['']];
  const isOver = (): boolean => number >= (taken.size < Object.keys(ACTS).length ? atMost : acts);
  try {
    while (!isOver()) {
      number += 1;
      const turn = await nextTurn();
      story = stories.get(turn.lot) ?? [`A lot of ${turn.lot.goods.quantity}`];
      stories.set(turn.lot, story);
      const [name, move] = await nextMove(turn, taken);
      story.push(`${number}. ${move.by.name}: ${name} ${move.what}`);
      const isTaken = await play(turn, move, (answered) => story.push(`${story.pop()} -> ${answered}`));
      if (isTaken) taken.add(name);
      const count = counts.get(name) ?? { taken: 0, refused: 0 };
      count[isTaken ? 'taken' : 'refused'] += 1;
      counts.set(name, count);
      if (number % VERIFY_ALL_EVERY === 0 || isOver()) assert.deepEqual((await verifyPlant(services)).problems, []);
    }
    return counts;
  } catch (error) {
    const replay = `npm run bench -- acts --seed ${seed} --acts ${number}`;
    const why = error instanceof Error ? error.message : String(error);
    throw new Error([...story, `Seed ${seed} fails at act ${number}: ${why}`, `Replay: ${replay}`].join('\n'), {
      cause: error,
    });
  } finally {
    await plant.stop();
  }
}
