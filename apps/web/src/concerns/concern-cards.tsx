import { Group, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { lotHref, TextLink, unitHref } from '@/kit/links';
import { Notice } from '@/kit/notice';
import { Section } from '@/kit/page';
import type { Concern } from './answer-form';
import { Answers } from './answers';

interface ConcernsProps {
  concerns: Concern[];
  /** The page that shows them, which needs no link to itself. */
  on: 'today' | 'lot' | 'unit';
}

function Origin({ concern, on }: { concern: Concern; on: ConcernsProps['on'] }): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  const { lotId, lotNumber, unitId, raisedAt } = concern;
  return (
    <Group gap="2px 16px" fz="sm">
      {on === 'today' && <TextLink href={lotHref(lotId)}>{t('lots.title', { lotNumber })}</TextLink>}
      {on !== 'unit' && unitId && <TextLink href={unitHref(unitId)}>{t('concerns.toUnit')}</TextLink>}
      <Text size="xs" c="dimmed">
        {t('concerns.asked', { time: formats.time(raisedAt) })}
      </Text>
    </Group>
  );
}

export function OpenConcerns({ concerns, on }: ConcernsProps): ReactNode {
  const t = useTranslations('concerns');
  const say = useSentence();
  const open = concerns.filter(({ answer }) => answer === null);
  if (open.length === 0) return null;
  return (
    <Section title={t('title')}>
      {open.map((concern) => (
        <Stack key={concern.id} gap="xs" mb={4}>
          <Notice tone={concern.kind === 'late-attempt' || concern.kind === 'recall' ? 'bad' : 'warn'}>
            {say(concern.question)}
          </Notice>
          <Origin concern={concern} on={on} />
          <Answers concern={concern} />
        </Stack>
      ))}
    </Section>
  );
}

export function AnsweredConcerns({ concerns, on }: ConcernsProps): ReactNode {
  const t = useTranslations('concerns');
  const say = useSentence();
  const formats = useFormats();
  if (!concerns.some(({ answer }) => answer)) return null;
  return (
    <Section title={t('answered')}>
      {concerns.map((concern) => {
        const { id, question, answer, answeredBy, answeredAt, reason } = concern;
        return (
          answer && (
            <Stack key={id} gap={2} style={{ overflowWrap: 'anywhere' }}>
              <Text size="sm">{say(question)}</Text>
              <Text size="sm">
                <b>{t(`answers.${answer}`)}</b> ·{' '}
                {[answeredBy, answeredAt && formats.time(answeredAt), reason].filter(Boolean).join(' · ')}
              </Text>
              <Origin concern={concern} on={on} />
              <Answers concern={concern} />
            </Stack>
          )
        );
      })}
    </Section>
  );
}
