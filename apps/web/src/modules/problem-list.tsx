import { List } from '@mantine/core';
import type { ModuleSpec } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { Notice } from '@/kit/notice';
import type { FieldProblem } from './form/use-shape-errors';
import { useWords } from './use-words';

const SHOWN = 8;

export function useSpecProblems(): (problems: readonly Schemas['SpecProblem'][]) => FieldProblem[] {
  const say = useSentence();
  return (problems) => problems.map((problem) => ({ field: problem.field, text: say(problem) }));
}

export function ProblemList({
  kind,
  problems,
  spec,
}: {
  kind: 'errors' | 'warnings';
  problems: FieldProblem[];
  spec: ModuleSpec;
}): ReactNode {
  const t = useTranslations('modules');
  const words = useWords();
  if (problems.length === 0) return null;
  return (
    <Notice tone={kind === 'errors' ? 'bad' : 'warn'}>
      {t(kind, { count: problems.length })}
      <List size="sm" fw={400}>
        {problems.slice(0, SHOWN).map(({ field, text }, at) => (
          <List.Item key={at}>{`${words.trail(field.split('.'), spec)}: ${text}`}</List.Item>
        ))}
      </List>
    </Notice>
  );
}
