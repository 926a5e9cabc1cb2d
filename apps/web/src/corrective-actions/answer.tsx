import { Box, Button, Group, Stack, Text, Textarea, TextInput } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { Notice, ProblemNotice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { useLeaveWarning } from '@/kit/use-leave-warning';
import { Prose } from './problem';
import type { SharedRequest } from './request-status';

type Step = keyof SharedRequest['answer'];
export type AnswerBody = Partial<SharedRequest['answer']> & { submit: boolean };

const STEPS: Step[] = ['team', 'containment', 'rootCause', 'action', 'effectiveFrom', 'prevention'];
const OPTIONAL: Step[] = ['team', 'prevention'];

interface AnswerProps {
  request: SharedRequest;
  /** Absent for someone who may only read. */
  onSave?: ((body: AnswerBody) => Promise<unknown>) | undefined;
}

/** Only the fields that were typed in are sent, so two people can work on one answer. */
function AnswerForm({ request, onSave }: AnswerProps): ReactNode {
  const t = useTranslations('suppliers.actions');
  const [typed, setTyped] = useState<Partial<Record<Step, string>>>({});
  const [state, setState] = useState<{ busy?: true; saved?: true; error?: unknown }>({});
  const save = async (submit: boolean): Promise<void> => {
    setState({ busy: true });
    try {
      await onSave?.({
        ...Object.fromEntries(Object.entries(typed).map(([step, text]) => [step, text.trim() || null])),
        submit,
      });
      setTyped({});
      setState({ saved: true });
    } catch (error) {
      setState({ error });
    }
  };
  useLeaveWarning(Object.keys(typed).length > 0 && !state.saved);
  const field = (step: Step): object => ({
    label: t(`steps.${step}`),
    description: t(`hints.${step}`),
    required: !OPTIONAL.includes(step),
    readOnly: state.busy,
    value: typed[step] ?? request.answer[step] ?? '',
    onChange: ({ currentTarget: { value } }: { currentTarget: { value: string } }) => {
      setTyped({ ...typed, [step]: value });
      setState({});
    },
  });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void save(true);
      }}
    >
      <Stack gap="sm">
        {STEPS.map((step) =>
          step === 'effectiveFrom' ? (
            <TextInput key={step} type="date" maw={420} {...field(step)} />
          ) : (
            <Textarea key={step} autosize minRows={2} data-longest={8000} {...field(step)} />
          ),
        )}
        <ProblemNotice error={state.error} />
        <Group gap="xs" justify="flex-end">
          {state.saved && <Status tone="good" label={t('draftSaved')} />}
          <Button variant="default" disabled={state.busy} onClick={() => save(false)}>
            {t('saveDraft')}
          </Button>
          <Button type="submit" disabled={state.busy}>
            {t('submit')}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

export function Answer({ request, onSave }: AnswerProps): ReactNode {
  const t = useTranslations('suppliers.actions');
  return (
    <Section title={t('answer')}>
      {request.returnNote && <Notice tone="warn">{t('returned', { note: request.returnNote })}</Notice>}
      {onSave && request.status === 'open' ? (
        <AnswerForm request={request} onSave={onSave} />
      ) : (
        STEPS.map((step) => (
          <Box key={step}>
            <Text size="xs" c="dimmed">
              {t(`steps.${step}`)}
            </Text>
            <Prose>{request.answer[step] ?? '–'}</Prose>
          </Box>
        ))
      )}
    </Section>
  );
}
