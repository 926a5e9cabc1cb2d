import { Button, Group, Paper, Stack, Text } from '@mantine/core';
import type { Doubt, ModuleSpec } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useMay } from '@/identity/session';
import { DataTable } from '@/kit/data-table';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { useStartDraft } from '../use-start-draft';
import { useWords } from '../use-words';

function Readings({ doubt, spec, current }: { doubt: Doubt; spec: ModuleSpec; current: boolean }): ReactNode {
  const t = useTranslations('modules.doubts');
  const maySettle = useMay()('engineer') && current;
  const draft = useStartDraft('approve');
  const settle = (settled: string): void =>
    draft.start({
      from: spec.id,
      spec: { ...spec, doubts: spec.doubts.map((each) => (each === doubt ? { ...doubt, settled } : each)) },
    });
  return (
    <Paper component="fieldset" m={0} miw={0} aria-label={doubt.text} withBorder p="sm">
      <Stack gap="xs">
        <Group gap="xs">
          <Status tone={doubt.settled ? 'good' : 'warn'} label={t(doubt.settled ? 'settled' : 'open')} />
          <Text size="sm" c="dimmed">
            {t('section', { section: doubt.section })}
          </Text>
        </Group>
        <Text size="sm" fw={500}>
          {doubt.text}
        </Text>
        {doubt.readings?.map(({ id, text }) => (
          <Group key={id} justify="space-between" gap="xs" pl="md">
            <Text size="sm">{text}</Text>
            {doubt.settled === id ? (
              <Status tone="good" label={t('followed')} />
            ) : (
              maySettle && (
                <Button variant="default" size="xs" disabled={draft.isPending} onClick={() => settle(id)}>
                  {t('settle')}
                </Button>
              )
            )}
          </Group>
        ))}
      </Stack>
    </Paper>
  );
}

export function Doubts({ spec, current }: { spec: ModuleSpec; current: boolean }): ReactNode {
  const t = useTranslations('modules.doubts');
  const words = useWords();
  const withReadings = spec.doubts.filter(({ readings }) => readings);
  return (
    <>
      {withReadings.length > 0 && (
        <Section title={t('readings')}>
          <Text size="sm" c="dimmed">
            {t('about')}
          </Text>
          {withReadings.map((doubt) => (
            <Readings key={doubt.id} doubt={doubt} spec={spec} current={current} />
          ))}
        </Section>
      )}
      <Section title={t('others')}>
        <DataTable
          rows={spec.doubts.filter(({ readings }) => !readings)}
          rowKey={({ id }) => id}
          empty={t('empty')}
          columns={[
            { title: words.field('kind'), cell: ({ kind }) => words.choice(kind), nowrap: true },
            { title: words.field('text'), cell: ({ text }) => text },
            { title: words.field('section'), cell: ({ section }) => section },
          ]}
        />
      </Section>
    </>
  );
}
