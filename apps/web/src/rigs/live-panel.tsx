import { Box, Progress, SimpleGrid, Text } from '@mantine/core';
import { IconBolt, IconCheck } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSentence } from '@/i18n/sentences';
import { DataTable } from '@/kit/data-table';
import { Notice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { EventsTable } from './events-table';
import { usePatternName, useTargetName } from './names';
import { QuestionForm } from './question-form';
import { type Bench, isPowered, type Rig } from './use-rig';

function TouchGrid({ cells }: { cells: boolean[][] }): ReactNode {
  return (
    <SimpleGrid cols={cells[0]?.length} spacing={3} verticalSpacing={3} maw={300} aria-hidden>
      {cells.flat().map((touched, index) => (
        <Box key={index} h={34} p={7} ta="center" bd="1px solid var(--mantine-color-default-border)">
          {touched && <IconCheck size={18} />}
        </Box>
      ))}
    </SimpleGrid>
  );
}

function Step({ step }: { step: NonNullable<Bench['step']> }): ReactNode {
  const t = useTranslations('rigs.steps');
  const patternName = usePatternName();
  const { name, pattern, done = 0, total = 0, cells } = step;
  const words = t(name, { done, total, minutes: Math.ceil((total - done) / 60) });
  return (
    <>
      <Text component="output" fz={22} fw={600}>
        {pattern ? `${words}: ${patternName(pattern)}` : words}
      </Text>
      {total > 0 && <Progress value={(100 * done) / total} size="lg" aria-label={words} />}
      {cells && <TouchGrid cells={cells} />}
    </>
  );
}

function Rails({ rails, stranded }: Bench): ReactNode {
  const t = useTranslations('rigs');
  const targetName = useTargetName();
  const stateOf = ({ target, on }: Bench['rails'][number]): ReactNode => {
    if (stranded.some((output) => output.startsWith(`${target} (`))) return <Status tone="bad" label={t('unknown')} />;
    return on ? <Status tone="warn" icon={IconBolt} label={t('on')} /> : <Status tone="neutral" label={t('off')} />;
  };
  return (
    <DataTable
      rows={rails}
      rowKey={({ target }) => target}
      empty={t('noRails')}
      columns={[
        { title: t('rail'), cell: ({ target }) => <b>{targetName(target)}</b> },
        { title: t('output'), cell: stateOf },
        { title: 'V', numeric: true, cell: ({ volts }) => volts.toFixed(2) },
        { title: 'mA', numeric: true, cell: ({ currentMa }) => currentMa.toFixed(1) },
      ]}
    />
  );
}

/** What the bench is doing at this moment. An agent that is gone shows no figures: they would pass for live ones. */
export function LivePanel({ rig, bench }: { rig: Rig; bench: Bench }): ReactNode {
  const t = useTranslations('rigs');
  const say = useSentence();
  const { step, question, notice, state, events } = bench;
  if (!rig.online) return null;
  return (
    <Section title={t('live')}>
      {step && <Step step={step} />}
      {state === 'idle' && (
        <Text component="output" fz={22} fw={600}>
          {t('safeToLoad')}
        </Text>
      )}
      {question && rig.holder?.isCaller && <QuestionForm key={question.id} rigId={rig.id} question={question} />}
      {notice && <Notice tone={notice.code === 'stopped' ? 'neutral' : 'warn'}>{say(notice)}</Notice>}
      <Rails {...bench} />
      {!isPowered(rig) && bench.rails.length > 0 && (
        <Text size="xs" c="dimmed">
          {t('lastMeasured')}
        </Text>
      )}
      {events.length > 0 && (
        <details>
          <Text component="summary" size="sm" style={{ cursor: 'pointer' }}>
            {t('events')}
          </Text>
          <EventsTable events={events} />
        </details>
      )}
    </Section>
  );
}
