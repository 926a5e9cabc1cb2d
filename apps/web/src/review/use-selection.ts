import { useState } from 'react';
import type { Schemas } from '@/api/client';
import type { ListedFinding } from './finding-list';
import { numbersOf } from './finding-numbers';

interface Selection {
  findings: ListedFinding[];
  selected: ListedFinding | undefined;
  select: (id: string | undefined) => void;
  step: (by: 1 | -1) => void;
}

/** Numbers a unit's findings and keeps one selected. Left alone, that is the first one with an open question. */
export function useSelection(unit: Schemas['Unit']): Selection {
  const [chosenId, select] = useState<string>();
  const asked = unit.questions.flatMap((question) => question.findings);
  const askedAbout = new Set(asked);
  const violating = new Set(unit.violations.flatMap((violation) => violation.findings));
  const selectedId = chosenId ?? unit.findings[asked[0] ?? -1]?.id;

  const numbers = numbersOf(unit.findings);
  const findings = unit.findings.map((record, index): ListedFinding => {
    const weight = violating.has(index) ? 'violation' : askedAbout.has(index) ? 'question' : 'noted';
    return {
      record,
      finding: record.finding,
      number: numbers.get(record.id) ?? 0,
      weight,
      selected: record.id === selectedId,
    };
  });
  // A dismissed finding stays in its place; one that another took the place of goes to the end.
  const isPast = ({ record }: ListedFinding): number => Number(!['standing', 'dismissed'].includes(record.status));
  findings.sort((a, b) => isPast(a) - isPast(b) || a.number - b.number);
  const at = findings.findIndex((listed) => listed.selected);
  const step = (by: 1 | -1): void => {
    const next = at < 0 && by < 0 ? -1 : (at + by) % findings.length;
    select(findings.at(next)?.record.id);
  };
  return { findings, selected: findings[at], select, step };
}
