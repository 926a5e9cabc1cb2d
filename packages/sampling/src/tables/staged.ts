import type { Stage } from '@panelgate/contracts';
import { entryAt, SAMPLE_SIZES } from './series.js';
import type { SinglePlan } from './single.js';

/*
 * Tables III and IV. A double or multiple plan is made to match a single plan's OC curve, so it follows from that plan's
 * Ac/Re alone. The numbers are cumulative, and # marks a stage that cannot accept.
 */
const DOUBLE: Record<string, string> = {
  // Normal and tightened
  '1/2': '0/2 1/2',
  '2/3': '0/3 3/4',
  '3/4': '1/4 4/5',
  '5/6': '2/5 6/7',
  '7/8': '3/7 8/9',
  '8/9': '3/7 11/12',
  '10/11': '5/9 12/13',
  '12/13': '6/10 15/16',
  '14/15': '7/11 18/19',
  '18/19': '9/14 23/24',
  '21/22': '11/16 26/27',
  '27/28': '15/20 34/35',
  '30/31': '17/22 37/38',
  '41/42': '23/29 52/53',
  '44/45': '25/31 56/57',
  // Reduced
  '0/2': '0/2 0/2',
  '1/3': '0/3 0/4',
  '1/4': '0/4 1/5',
  '2/5': '0/4 3/6',
  '3/6': '1/5 4/7',
  '5/8': '2/7 6/9',
  '7/10': '3/8 8/12',
  '10/13': '5/10 12/16',
  '14/17': '7/12 18/22',
  '21/24': '11/17 26/30',
};

const MULTIPLE: Record<string, string> = {
  // Normal and tightened
  '1/2': '#/2 #/2 0/2 0/3 1/3 1/3 2/3',
  '2/3': '#/2 0/3 0/3 1/4 2/4 3/5 4/5',
  '3/4': '#/3 0/3 1/4 2/5 3/6 4/6 6/7',
  '5/6': '#/4 1/5 2/6 3/7 5/8 7/9 9/10',
  '7/8': '0/4 1/6 3/8 5/10 7/11 10/12 13/14',
  '8/9': '0/4 2/7 4/9 6/11 9/12 12/14 14/15',
  '10/11': '0/5 3/8 6/10 8/13 11/15 14/17 18/19',
  '12/13': '0/6 3/9 7/12 10/15 14/17 18/20 21/22',
  '14/15': '1/7 4/10 8/13 12/17 17/20 21/23 25/26',
  '18/19': '1/8 6/12 11/17 16/22 22/25 27/29 32/33',
  '21/22': '2/9 7/14 13/19 19/25 25/29 31/33 37/38',
  '27/28': '3/10 10/17 17/24 24/31 32/37 40/43 48/49',
  '30/31': '4/12 11/19 19/27 27/34 36/40 45/47 53/54',
  '41/42': '6/15 16/25 26/36 37/46 49/55 61/64 72/73',
  '44/45': '6/16 17/27 29/39 40/49 53/58 65/68 77/78',
  // Reduced
  '0/2': '#/2 #/2 0/2 0/3 0/3 0/3 1/3',
  '1/3': '#/2 #/3 0/3 0/4 0/4 1/5 1/5',
  '1/4': '#/3 #/3 0/4 0/5 1/6 1/6 2/7',
  '2/5': '#/3 0/4 0/5 1/6 2/7 3/7 4/8',
  '3/6': '#/4 0/5 1/6 2/7 3/8 4/9 6/10',
  '5/8': '#/4 1/6 2/8 3/10 5/11 7/12 9/14',
  '7/10': '0/5 1/7 3/9 5/12 7/13 10/15 13/17',
  '10/13': '0/6 3/9 6/12 8/15 11/17 14/20 18/22',
};

/** Each stage's sample is this many steps below the single plan's. */
const TABLES = {
  double: { numbers: DOUBLE, stepsSmaller: 1 },
  multiple: { numbers: MULTIPLE, stepsSmaller: 3 },
};

/** The stages that match a single plan, or nothing where the table refers to a simpler type. */
export function matchingStages(single: SinglePlan, type: 'double' | 'multiple'): Stage[] | undefined {
  const { numbers, stepsSmaller } = TABLES[type];
  const sampleSize = SAMPLE_SIZES[SAMPLE_SIZES.indexOf(single.sampleSize) - stepsSmaller];
  const stages = numbers[`${single.accept}/${single.reject}`];
  if (sampleSize === undefined || stages === undefined) return undefined;
  return stages.split(' ').map((stage) => {
    const pair = stage.split('/');
    return { sampleSize, accept: pair[0] === '#' ? null : Number(pair[0]), reject: Number(entryAt(pair, 1)) };
  });
}
