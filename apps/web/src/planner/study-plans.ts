import { Refusal, type SamplingPlan, type Sentence } from '@panelgate/contracts';
import {
  findPlan,
  MAX_PERCENT_AQL,
  type OcModel,
  type OcSubject,
  type PlanRisks,
  planRisks,
  usualModel,
} from '@panelgate/sampling';
import { type Choice, isLettered, isWholeNumber, MAX_OWN_ACCEPT, MAX_OWN_SAMPLE } from './choices';

type Plan = Omit<SamplingPlan, 'standard' | 'severity'>;

/** A plan with its figures. `index` is its place among the choices, which gives it its name and its line. */
export interface Study extends OcSubject {
  index: number;
  plan: Plan;
  risks: PlanRisks;
}

function ownPlan({ sampleSize, accept, aql }: Choice, lotSize: number): Plan {
  const params = { sample: Math.min(lotSize, MAX_OWN_SAMPLE), accept: MAX_OWN_ACCEPT };
  if (!isWholeNumber(sampleSize, 1, params.sample) || !isWholeNumber(accept, 0, params.accept)) {
    const message = `n must be a whole number from 1 to ${params.sample}, and Ac from 0 to ${params.accept}.`;
    throw new Refusal('invalid', 'own-plan-out-of-range', message, params);
  }
  return {
    codeLetter: null,
    planLetter: null,
    type: 'single',
    aql,
    stages: [{ sampleSize, accept, reject: accept + 1 }],
  };
}

function planOf(choice: Choice, lotSize: number): Plan {
  const { source, aql, level, severity, type, codeLetter } = choice;
  if (source === 'own') return ownPlan(choice, lotSize);
  if (source === 'full') return findPlan({ lotSize, aql, fullInspection: true });
  return findPlan({ lotSize, aql, standard: source, ...(isLettered(choice) && { level, severity, type, codeLetter }) });
}

/** Plans share their charts' axes, so one that counts defects makes them all count defects. */
export function countsDefects(choices: Choice[]): boolean {
  return choices.some(({ aql }) => aql > MAX_PERCENT_AQL);
}

/** For each choice its study, or why it has none. */
export function studyPlans(choices: Choice[], lotSize: number, chosenModel: OcModel | ''): (Study | Sentence)[] {
  return choices.map((choice, index) => {
    try {
      const plan = planOf(choice, lotSize);
      const model = countsDefects(choices) ? 'poisson' : chosenModel || usualModel(plan, lotSize);
      const subject = { plan, model, lotSize };
      return { ...subject, index, risks: planRisks(subject, plan.aql) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { message: error.message, code: error.code, params: error.params };
    }
  });
}

export function isStudy(result: Study | Sentence | undefined): result is Study {
  return result !== undefined && 'plan' in result;
}
