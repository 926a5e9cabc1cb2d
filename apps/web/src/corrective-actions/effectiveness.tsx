import { Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { DataTable } from '@/kit/data-table';
import { lotHref, TextLink } from '@/kit/links';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import type { Request } from './request-status';

const TONES = { waiting: 'neutral', effective: 'good', recurred: 'bad' } as const;

export function Effectiveness({ request: { effectiveness, criteria, lotsToCheck } }: { request: Request }): ReactNode {
  const t = useTranslations();
  const titles = criteria.map(({ title }) => title).join('; ');
  const result = effectiveness && (
    <Status tone={TONES[effectiveness.result]} label={t(`suppliers.actions.check.${effectiveness.result}`)} />
  );
  return (
    <Section title={t('suppliers.actions.check.title')} actions={result}>
      <Text size="sm" c="dimmed">
        {t(titles ? 'suppliers.actions.check.about' : 'suppliers.actions.check.aboutAny', {
          lots: lotsToCheck,
          criteria: titles,
        })}
      </Text>
      {effectiveness && (
        <DataTable
          rows={effectiveness.lots}
          rowKey={(lot) => lot.lotId}
          empty={t('suppliers.actions.check.empty')}
          columns={[
            { title: t('common.lot'), cell: (lot) => <TextLink href={lotHref(lot.lotId)}>{lot.lotNumber}</TextLink> },
            { title: t('lots.received'), nowrap: true, cell: (lot) => lot.receivedOn },
            { title: t('common.status'), cell: (lot) => t(`lots.outcomes.${lot.outcome}`) },
            {
              title: t('suppliers.actions.check.recurrences'),
              numeric: true,
              cell: (lot) => `${lot.recurrences} / ${lot.inspected}`,
            },
          ]}
        />
      )}
    </Section>
  );
}
