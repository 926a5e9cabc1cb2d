import type { Answer } from '../../supplier-quality/index.js';

export type Fault = 'particle' | 'bright-dots' | 'mura' | 'line';

export interface ActionStory {
  /** The index of the rejected lot. */
  lot: number;
  problem: string;
  answer?: Answer;
  ending: 'closed' | 'verifying' | 'unanswered';
}

/** What a supplier ships. The verdicts, plans, switching, grades and warnings all follow from the real rules. */
export interface Story {
  supplier: string;
  module: string;
  prefix: string;
  quantity: number;
  lots: number;
  daysApart: number;
  lastDaysAgo: number;
  /** The defective units of each lot that has any, by its index. */
  faults: Record<number, Fault[]>;
  /** From this lot on the backlights dim, and particles gather at one place. */
  driftsFrom?: number;
  /** Accepted by concession, although the plan rejects it. */
  conceded?: number;
  actions: ActionStory[];
}

export const STORIES: Story[] = [
  {
    supplier: 'Example Optronics (fictional)',
    module: 'ASI-T-500MA8F6-W',
    prefix: 'EO',
    quantity: 200,
    lots: 20,
    daysApart: 18,
    lastDaysAgo: 5,
    faults: {
      2: ['bright-dots'],
      7: ['mura'],
      10: ['bright-dots'],
      14: ['particle'],
      15: ['particle', 'particle'],
      16: ['particle', 'bright-dots'],
      17: ['particle', 'particle', 'particle'],
      18: ['particle', 'particle', 'mura', 'particle'],
      19: ['particle', 'particle', 'bright-dots', 'particle', 'particle', 'particle'],
    },
    driftsFrom: 13,
    conceded: 17,
    actions: [
      {
        lot: 18,
        problem: 'Particles under the polariser, at the same place on the panel in lot after lot.',
        answer: {
          team: 'Process and quality engineering',
          containment: 'Finished stock is being inspected 100% on white.',
        },
        ending: 'unanswered',
      },
    ],
  },
  {
    supplier: 'Écrans Modèle (fictional)',
    module: 'ASI-T-500MA8F6-W',
    prefix: 'EM',
    quantity: 160,
    lots: 13,
    daysApart: 27,
    lastDaysAgo: 6,
    faults: { 4: ['bright-dots'], 10: ['mura'] },
    actions: [],
  },
  {
    supplier: '示例显示科技 (fictional)',
    module: 'AFV800480A02-7.0N12NTN',
    prefix: 'SL',
    quantity: 90,
    lots: 10,
    daysApart: 37,
    lastDaysAgo: 12,
    faults: { 1: ['line', 'line'] },
    actions: [
      {
        lot: 1,
        problem: 'Vertical lines on two units of the sample.',
        answer: {
          team: 'Bonding line lead and quality engineering',
          containment: 'All stock from that week was lit and checked again.',
          rootCause: 'A worn bonding head pressed unevenly on the driver chip.',
          action: 'The head was replaced, and its flatness is now checked each shift.',
          prevention: 'The check is in the maintenance plan of every bonding line.',
        },
        ending: 'closed',
      },
    ],
  },
  {
    supplier: 'Placeholder Panels (fictional)',
    module: 'DEM480272F1-TMH-PW-N',
    prefix: 'PP',
    quantity: 50,
    lots: 4,
    daysApart: 21,
    lastDaysAgo: 9,
    faults: { 2: ['bright-dots'] },
    actions: [
      {
        lot: 2,
        problem: 'More bright dots than the datasheet allows.',
        answer: {
          containment: 'The returned lot was sorted on black.',
          rootCause: 'The final test used the dot limit of another customer.',
          action: 'The test recipe is now chosen by scanning the order.',
        },
        ending: 'verifying',
      },
    ],
  },
];
