import type { Sentence, Standard } from '@panelgate/contracts';
import { limitNumber } from '../tables/limit-numbers.js';
import { AQLS, entryAt } from '../tables/series.js';
import { followsIso, singlePlan } from '../tables/single.js';
import { acceptedRun, isRejected, type LotResult } from './history.js';
import { say } from './sentences.js';

const LOTS_NEEDED = 10;
const SCORE_NEEDED = 30;

/** `sentence` is the reason for reduced inspection where the lots qualify, else what they lack. */
export interface Qualification {
  qualifies: boolean;
  sentence: Sentence;
}

/** What a lot adds to ISO 2859-1's switching score. A lot that adds nothing resets it. */
function pointsFor(lot: LotResult): number {
  const { standard, planLetter, aql, stages } = lot.plan;
  if (isRejected(lot) || !followsIso(standard) || planLetter === null) return 0;
  if ((entryAt(stages, 0).accept ?? 0) < 2) return 2;
  const oneStepTighter = singlePlan(standard, 'normal', planLetter, entryAt(AQLS, AQLS.indexOf(aql) - 1));
  return lot.defectives <= oneStepTighter.accept ? 3 : 0;
}

function byScore(lots: LotResult[]): Qualification {
  const score = lots.map(pointsFor).reduce((sum, points) => (points === 0 ? 0 : sum + points), 0);
  return score >= SCORE_NEEDED
    ? { qualifies: true, sentence: say('reduced-by-score', { score }) }
    : { qualifies: false, sentence: say('reduced-needs-score', { score, needed: SCORE_NEEDED }) };
}

/** The last ten lots, or as many more as it takes for their samples to have a limit number. */
function byLimitNumber(lots: LotResult[]): Qualification {
  const newestFirst = acceptedRun(lots).toReversed();
  if (newestFirst.length < LOTS_NEEDED) {
    return {
      qualifies: false,
      sentence: say('reduced-needs-lots', { count: newestFirst.length, needed: LOTS_NEEDED }),
    };
  }
  const { aql } = entryAt(newestFirst, 0).plan;
  const sum = { count: 0, units: 0, defectives: 0 };
  for (const lot of newestFirst) {
    sum.count += 1;
    sum.units += lot.inspected;
    sum.defectives += lot.defectives;
    const limit = limitNumber(sum.units, aql);
    if (sum.count < LOTS_NEEDED || limit === null) continue;
    const qualifies = sum.defectives <= limit;
    return { qualifies, sentence: say(qualifies ? 'reduced-by-limit' : 'reduced-over-limit', { ...sum, limit }) };
  }
  return { qualifies: false, sentence: say('reduced-needs-units', { units: sum.units }) };
}

/** Whether a spell on normal has earned reduced inspection, by the standard that its latest lot was inspected to. */
export function qualifyReduced(lots: LotResult[], standardBeforeAnyLot: Standard): Qualification {
  return followsIso(lots.at(-1)?.plan.standard ?? standardBeforeAnyLot) ? byScore(lots) : byLimitNumber(lots);
}
