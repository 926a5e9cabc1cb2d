import type { Random } from '@panelgate/contracts';
import type { Answer } from '../plant/client.js';
import type { Goods } from './goods.js';
import type { Person, Plant } from './plant.js';
import type { Shown } from './views.js';

/** A lot in the model: its panels, and the work on them that has not reached the API yet. */
export interface Lot extends Shown {
  id: string;
  supplier: string;
  goods: Goods;
  /** Scales how often a flaw is reported. Without good lots, none would ever be accepted. */
  badness: number;
  serials: string[];
  /** When each act on it began. A unit that is sent late was drawn at one of these times. */
  times: string[];
  /** Moves that are on their way, by the act that lets one arrive. */
  underWay: Record<'analysis' | 'run', (() => Move)[]>;
  /** Those that the API has taken or kept, oldest first. */
  moves: Move[];
}

/** One request, or a few that a person makes in one go. */
export interface Move {
  by: Person;
  /** For the story that a failure tells. */
  what: string;
  send(): Promise<Answer<unknown>>;
  /** The entry in the lot's `acts` that must foretell the answer, and whether a reason is given. */
  offer?: { act: string; hasReason?: boolean };
  /** The refusals that it may meet, beside those that its offer foretells. */
  refusals?: string[];
  /** It holds a reason, so it may take a defect off a unit. */
  clears?: boolean;
  /** The unit that it takes to another lot. */
  movesOut?: string;
  /** It is a signature that may release stock. */
  releases?: boolean;
  /** Sending it again changes nothing: straight away, or at any time. */
  repeatable?: 'at-once' | 'ever';
  /** It is several requests, so the last may be refused after others were taken. */
  isSeveral?: boolean;
  /** It must change nothing. */
  isRepeat?: boolean;
  /** What it means for the panels, once the API has taken or kept it. */
  taken?(answer: Answer<unknown>): void | Promise<void>;
}

export interface Turn {
  plant: Plant;
  lot: Lot;
  random: Random;
  /** The person tries it even if the page does not offer it. */
  isCareless: boolean;
  chance: (share: number) => boolean;
  pick: <const Item>(items: readonly [Item, ...Item[]]) => Item;
  /** Undefined where there is none. */
  any: <Item>(items: readonly Item[]) => Item | undefined;
  /** Brings a lot that the API has received into play. */
  adopt: (id: string, supplier: string, quantity: number) => Promise<void>;
}

export interface Act {
  /** How often it is tried, against the others. */
  weight: number;
  /** Undefined where there is nothing to do it to. */
  plan(turn: Turn): Move | undefined | Promise<Move | undefined>;
}

export type Acts = Record<string, Act>;
