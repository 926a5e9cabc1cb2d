import type { Question, Sentence } from '@panelgate/contracts';
import type { Doubt } from '../schema/inspection.js';
import type { ModuleSpec } from '../schema/module-spec.js';
import { type Breach, weightOf } from './breach.js';
import { criterionOf, indexesOf, type Outcome, sameLimit } from './outcomes.js';
import { sentence } from './sentences.js';
import type { Ask } from './subjects.js';

const ABOUT_FINDINGS = ['wipe', 'nd-filter', 'measure', 'missing-limit'] as const;

function wording(ask: (typeof ABOUT_FINDINGS)[number], count: number, spec: ModuleSpec): Sentence {
  if (ask !== 'nd-filter') return sentence(`ask-${ask}`, { count });
  const filter = spec.conditions.ndFilterPct;
  return filter === undefined ? sentence('ask-bare-eye', { count }) : sentence('ask-nd-filter', { count, filter });
}

/** The doubts of which another reading, alone, would lift a breach. */
function decidingDoubts(breach: Breach, outcome: Outcome, outcomes: readonly Outcome[], spec: ModuleSpec): Doubt[] {
  const lifting = outcomes.filter((other) => !other.possible.some((each) => sameLimit(each, breach)));
  const differences = lifting.map(({ reading }) =>
    [...reading.keys()].filter((id) => reading.get(id) !== outcome.reading.get(id)),
  );
  return spec.doubts.filter(({ id }) => differences.some((ids) => ids.length === 1 && ids[0] === id));
}

/** Asks only about what could make the unit worse than it surely is, and about each finding once. */
export function questionsOf(outcomes: readonly Outcome[], sureWeight: number, spec: ModuleSpec): Question[] {
  const questions: Question[] = [];
  const asked = new Map<string, Set<number>>();
  const raise = (
    breach: Breach,
    ask: Ask,
    topic: string,
    indexes: number[],
    words: (count: number) => Sentence,
  ): void => {
    const already = asked.get(topic) ?? new Set();
    const findings = indexes.filter((index) => !already.has(index));
    if (findings.length === 0) return;
    asked.set(topic, new Set([...already, ...findings]));
    questions.push({ ...criterionOf(breach), ...words(findings.length), ask, findings });
  };
  for (const outcome of outcomes) {
    for (const breach of outcome.possible.filter(({ rule }) => weightOf(rule.class) > sureWeight)) {
      for (const { id, text } of decidingDoubts(breach, outcome, outcomes, spec)) {
        raise(breach, 'reading', `doubt ${id}`, indexesOf(breach.members), () =>
          sentence('ask-reading', { doubt: text, doubtId: id }),
        );
      }
      if (outcome.sure.some((sure) => sameLimit(sure, breach))) continue;
      for (const ask of ABOUT_FINDINGS) {
        const doubtful = breach.members.filter(({ asks }) => asks.includes(ask));
        raise(breach, ask, ask, indexesOf(doubtful), (count) => wording(ask, count, spec));
      }
    }
  }
  return questions;
}
