import { type CheckAnswer, type Finding, type Judgement, type Question, type Violation } from '@panelgate/contracts';
import type { ModuleSpec } from '../schema/module-spec.js';
import { type Breach, weightOf } from './breach.js';
import { judgeChecks } from './checks.js';
import { refuseOffPanel } from './on-panel.js';
import { criterionOf, indexesOf, type Outcome, outcomesOf, sameLimit, worstOf } from './outcomes.js';
import { questionsOf } from './questions.js';
import { sentence } from './sentences.js';

export interface JudgeOptions {
  /** Answers to the module's checks by eye. Those without one are `pending`. */
  checks?: readonly CheckAnswer[];
}

/** What every reading finds. Where each rejects on other grounds, those of the mildest reading stand for all. */
function undisputed(outcomes: readonly Outcome[]): Breach[] {
  const [mildest = []] = outcomes
    .map(({ sure }) => sure)
    .sort((a, b) => worstOf(a) - worstOf(b) || a.length - b.length);
  const common = mildest.filter((breach) => outcomes.every(({ sure }) => sure.some((each) => sameLimit(each, breach))));
  return worstOf(common) === worstOf(mildest) ? common : mildest;
}

function violationOf(breach: Breach): Violation {
  const { code, params, limit, measured, members } = breach;
  return { ...criterionOf(breach), ...sentence(code, params), limit, measured, findings: indexesOf(members) };
}

/** What no criterion names could be a major defect, so it leaves any better unit open. */
function unnamed(findings: readonly Finding[], atBest: number): Question[] {
  if (atBest >= weightOf('major')) return [];
  const criterion = {
    criterion: 'other',
    title: 'Other defect',
    section: '',
    class: 'major',
    ask: 'classify',
  } as const;
  return findings.flatMap((finding, index) =>
    finding.kind === 'other'
      ? [{ ...criterion, ...sentence('ask-class', { description: finding.description }), findings: [index] }]
      : [],
  );
}

/**
 * Judges a unit at its best and at its worst, over every open reading of the datasheet and every answer that a person
 * could still give. Where the two agree, that is the verdict; otherwise it is `review`, with what to ask.
 */
export function judge(spec: ModuleSpec, findings: readonly Finding[], options: JudgeOptions = {}): Judgement {
  refuseOffPanel(spec, findings);
  const byEye = judgeChecks(spec, options.checks ?? []);
  const outcomes = outcomesOf(spec, findings);
  const violations = [...undisputed(outcomes).map(violationOf), ...byEye.violations];
  violations.sort((a, b) => weightOf(b.class) - weightOf(a.class));

  const atBest = violations[0] ? weightOf(violations[0].class) : 0;
  const atWorst = Math.max(...outcomes.map(({ possible }) => worstOf(possible)));
  const { pending } = byEye;
  const questions = [...(atWorst > atBest ? questionsOf(outcomes, atBest, spec) : []), ...unnamed(findings, atBest)];
  if (atWorst > atBest || questions.length > 0) return { verdict: 'review', violations, questions, pending };
  return { verdict: violations[0]?.class ?? 'pass', violations, questions: [], pending };
}
