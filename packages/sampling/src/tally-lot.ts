import {
  type ClassOutcome,
  type ClassTally,
  isDefective,
  type LotPlans,
  type LotTally,
  type PlanClass,
  type Recommendation,
  type Stage,
  type Verdict,
} from '@panelgate/contracts';

/** In draw order. Null: the unit is pulled, but has no verdict yet. */
type Verdicts = readonly (Verdict | null)[];

function isSettled(verdict: Verdict | null): boolean {
  return verdict === 'pass' || isDefective(verdict);
}

/** A unit's verdict is its worst class, so a defective counts once. */
function countsIn(name: PlanClass, verdict: Verdict | null): boolean {
  return name === 'total' ? isDefective(verdict) : verdict === name;
}

/** Between Ac and Re the next sample is due. After the last, which only reduced plans leave open, the lot is accepted. */
function decideStage(stage: Stage, defectives: number, complete: boolean, last: boolean): ClassOutcome | 'next-sample' {
  if (defectives >= stage.reject) return 'rejected';
  if (!complete) return 'continue';
  if (stage.accept !== null && defectives <= stage.accept) return 'accepted';
  return last ? 'accepted-in-gap' : 'next-sample';
}

function tallyClass(name: PlanClass, stages: readonly Stage[], verdicts: Verdicts): ClassTally {
  let sampleSize = 0;
  for (const [index, stage] of stages.entries()) {
    sampleSize += stage.sampleSize;
    const sample = verdicts.slice(0, sampleSize);
    const inspected = sample.filter(isSettled).length;
    const defectives = sample.filter((verdict) => countsIn(name, verdict)).length;
    const outcome = decideStage(stage, defectives, inspected === sampleSize, index === stages.length - 1);
    if (outcome === 'next-sample') continue;
    return { stage: index + 1, sampleSize, inspected, defectives, accept: stage.accept, reject: stage.reject, outcome };
  }
  throw new RangeError('A plan needs at least one stage.');
}

/** With no AQL above 0 for them, one critical defective rejects the lot wherever in the draw it is. */
function tallyCritical({ critical }: LotPlans, verdicts: Verdicts): ClassTally | undefined {
  if (critical && critical.aql > 0) return tallyClass('critical', critical.stages, verdicts);
  const sampleSize = Math.max(critical?.stages[0]?.sampleSize ?? 0, verdicts.lastIndexOf('critical') + 1);
  return sampleSize > 0 ? tallyClass('critical', [{ sampleSize, accept: 0, reject: 1 }], verdicts) : undefined;
}

function recommend(tallies: ClassTally[]): Recommendation {
  if (tallies.some(({ outcome }) => outcome === 'rejected')) return 'reject';
  return tallies.some(({ outcome }) => outcome === 'continue') ? 'continue' : 'accept';
}

/** Where a lot stands. Each class counts over the first n units of the draw, with its own n. */
export function tallyLot(plans: LotPlans, verdicts: Verdicts): LotTally {
  const critical = tallyCritical(plans, verdicts);
  const classes: LotTally['classes'] = {
    ...(critical && { critical }),
    major: tallyClass('major', plans.major.stages, verdicts),
    minor: tallyClass('minor', plans.minor.stages, verdicts),
    ...(plans.total && { total: tallyClass('total', plans.total.stages, verdicts) }),
  };
  const tallies = Object.values(classes);
  const sampleSize = Math.max(...tallies.map((tally) => tally.sampleSize));
  const pulled = verdicts.slice(0, sampleSize);
  return {
    recommendation: recommend(tallies),
    sampleSize,
    missing: sampleSize - pulled.length,
    unsettled: pulled.filter((verdict) => !isSettled(verdict)).length,
    classes,
    beyondSample: verdicts.flatMap((verdict, index) =>
      isDefective(verdict) && index >= (classes[verdict]?.sampleSize ?? 0) ? [index + 1] : [],
    ),
  };
}
