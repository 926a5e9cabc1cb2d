import { Group, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { lotHref, TextLink } from '@/kit/links';
import { Section } from '@/kit/page';
import { StateStatus } from './state-status';

type Line = Schemas['SwitchingHistoryLine'];

function Event({ line: { lot, action } }: { line: Line }): ReactNode {
  const t = useTranslations();
  if (action) return `${t(`sampling.actions.${action.name}`)}: ${action.reason}`;
  if (!lot) return null;
  return (
    <>
      <TextLink href={lotHref(lot.id)}>{lot.lotNumber}</TextLink> · {t(`lots.outcomes.${lot.outcome}`)}
    </>
  );
}

function Effect({ effect }: { effect: Line['classes'][number] | undefined }): ReactNode {
  const t = useTranslations();
  if (!effect) return null;
  const { sample, leftOut, switchedTo } = effect;
  if (leftOut || (!sample && !switchedTo)) {
    return (
      <Text size="sm" c="dimmed">
        {t(`sampling.leftOut.${leftOut ?? 'lapsed'}`)}
      </Text>
    );
  }
  return (
    <Group gap={6}>
      {sample && (
        <Text size="sm" fw={sample.outcome === 'accepted' ? undefined : 650}>
          {t('sampling.sampleResult', { ...sample, outcome: t(`lots.tally.outcomes.${sample.outcome}`) })}
        </Text>
      )}
      {switchedTo && (
        <span>
          → <StateStatus state={switchedTo} />
        </span>
      )}
    </Group>
  );
}

export function SwitchingHistory({ scheme }: { scheme: Schemas['SamplingScheme'] }): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  return (
    <Section title={t('sampling.history')}>
      <DataTable
        rows={scheme.history}
        rowKey={(line) => line.id}
        empty={t('sampling.noHistory')}
        columns={[
          { title: t('audit.time'), nowrap: true, cell: (line) => formats.time(line.at) },
          { title: t('audit.what'), cell: (line) => <Event line={line} /> },
          ...scheme.classes.map(({ class: name }) => ({
            title: t(`lots.tally.classes.${name}`),
            cell: (line: Line) => <Effect effect={line.classes.find((effect) => effect.class === name)} />,
          })),
          { title: t('audit.who'), cell: (line) => line.by },
        ]}
      />
    </Section>
  );
}
