import { Button, Group, Paper, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useFormats } from '@/i18n/use-formats';
import { DecimalInput } from '@/kit/decimal-input';
import { parseDecimal } from '@/kit/read-number';
import { usePatternName } from './names';
import { type Bench, useRigCommand } from './use-rig';

const FIELDS = { luminance: 'cd/m²', x: 'x', y: 'y' };
type Field = keyof typeof FIELDS;

export function QuestionForm({
  rigId,
  question,
}: {
  rigId: string;
  question: NonNullable<Bench['question']>;
}): ReactNode {
  const t = useTranslations('rigs.questions');
  const formats = useFormats();
  const patternName = usePatternName();
  const send = useRigCommand(rigId);
  const [typed, setTyped] = useState<Record<Field, string>>({ luminance: '', x: '', y: '' });
  const { id: questionId, kind, pattern = '', xMm = 0, yMm = 0 } = question;
  const answer = (confirmed: boolean): void => {
    const reading = { luminance: parseDecimal(typed.luminance), x: parseDecimal(typed.x), y: parseDecimal(typed.y) };
    send({ kind: 'answer', questionId, answer: { confirmed, ...(confirmed && reading) } });
  };
  // Confirming a touch shortfall fails the unit, so a stray Enter must not do it.
  const isRoutine = kind === 'aim' || kind === 'reading';
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (isRoutine) form.current?.querySelector<HTMLElement>('input, button')?.focus();
  }, [isRoutine]);
  return (
    <Paper
      ref={form}
      component="form"
      withBorder
      p="sm"
      onSubmit={(event) => {
        event.preventDefault();
        answer(true);
      }}
    >
      <Stack gap="xs">
        <Text fw={600} size="lg" role="alert">
          {t(kind, { pattern: patternName(pattern), x: formats.number(xMm, 1), y: formats.number(yMm, 1) })}
        </Text>
        {kind === 'reading' && (
          <Group grow>
            {(Object.keys(FIELDS) as Field[]).map((field) => (
              <DecimalInput
                key={field}
                label={FIELDS[field]}
                unit={field === 'luminance' ? FIELDS[field] : undefined}
                required={field === 'luminance'}
                value={typed[field]}
                onChange={({ target }) => setTyped({ ...typed, [field]: target.value })}
              />
            ))}
          </Group>
        )}
        <Group gap="xs">
          <Button type="submit" size="md">
            {t(isRoutine ? 'goOn' : 'tried')}
          </Button>
          <Button variant="default" size="md" onClick={() => answer(false)}>
            {t('skip')}
          </Button>
        </Group>
      </Stack>
    </Paper>
  );
}
