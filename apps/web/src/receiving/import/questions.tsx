import { Button, Group } from '@mantine/core';
import { useLocale, useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Notice } from '@/kit/notice';
import type { Choices, Preview } from './use-preview';

export const DATE_ORDERS = ['day-first', 'month-first', 'year-first'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;

/** Problems that are put as questions, not listed as faults of the file. */
export const ASKED = ['ambiguous-encoding', 'ambiguous-sheet'];

interface Question {
  text: string;
  answers: [label: string, choice: Choices][];
}

/** What the file leaves open, each put with an example from the file itself. No answer is preselected. */
export function Questions({ preview, onChoose }: { preview: Preview; onChoose: (choice: Choices) => void }): ReactNode {
  const t = useTranslations('receiving.import');
  const dayInWords = new Intl.DateTimeFormat(useLocale(), { dateStyle: 'long', timeZone: 'UTC' });
  const paramsOf = (code: string): Record<string, string | number> | undefined =>
    preview.problems.find((problem) => problem.code === code)?.params;
  const date = paramsOf('ambiguous-date');
  const number = paramsOf('ambiguous-number');

  const questions: Question[] = [];
  if (paramsOf('ambiguous-encoding')) {
    const answers: Question['answers'] = preview.encodings.map(({ encoding, sample }) => [
      `${sample} (${encoding})`,
      { encoding },
    ]);
    questions.push({ text: t('whichEncoding'), answers });
  }
  if (paramsOf('ambiguous-sheet')) {
    questions.push({ text: t('whichSheet'), answers: preview.layout?.sheets.map((sheet) => [sheet, { sheet }]) ?? [] });
  }
  if (date) {
    const orders = DATE_ORDERS.filter((order) => date[order]);
    const answers: Question['answers'] = orders.map((dateOrder) => [
      dayInWords.format(new Date(date[dateOrder] ?? '')),
      { dateOrder },
    ]);
    questions.push({ text: t('whichDate', { value: String(date.value) }), answers });
  }
  if (number) {
    const answers: Question['answers'] = DECIMAL_MARKS.map((decimalMark) => [
      String(number[decimalMark]),
      { decimalMark },
    ]);
    questions.push({ text: t('whichNumber', { value: String(number.value) }), answers });
  }

  return questions.map(({ text, answers }) => (
    <Notice key={text} tone="warn">
      <Group gap="xs">
        {text}
        {answers.map(([label, choice]) => (
          <Button key={JSON.stringify(choice)} variant="default" onClick={() => onChoose(choice)}>
            {label}
          </Button>
        ))}
      </Group>
    </Notice>
  ));
}
