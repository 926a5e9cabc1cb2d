import { Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSentence } from '@/i18n/sentences';
import { DataTable } from '@/kit/data-table';
import { Facts } from '@/kit/facts';
import { Section } from '@/kit/page';
import { VerdictStatus } from '@/units/verdict-status';
import type { SharedRequest } from './request-status';

export function Prose({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text size="sm" style={{ whiteSpace: 'pre-wrap' }}>
      {children}
    </Text>
  );
}

/** The request and its evidence, as both sides see it. */
export function Problem({ request, actions }: { request: SharedRequest; actions?: ReactNode }): ReactNode {
  const t = useTranslations();
  const say = useSentence();
  return (
    <Section title={t('suppliers.actions.steps.problem')} actions={actions}>
      <Prose>{request.problem}</Prose>
      <Facts
        facts={[
          [t('common.lot'), request.lotNumber],
          [t('common.module'), request.module],
          [t('common.quantity'), request.quantity],
          [t('lots.received'), request.receivedOn],
          [t('suppliers.actions.order'), request.orderNumber],
          [t('suppliers.actions.dateCode'), request.dateCode],
          [t('suppliers.actions.owner'), request.owner],
          [t('suppliers.actions.containmentDue'), request.containmentDue],
          [t('suppliers.actions.answerDue'), request.answerDue],
          [t('suppliers.actions.answeredOn'), request.answeredOn],
        ]}
      />
      <DataTable
        rows={request.defectives}
        rowKey={(unit) => unit.serial}
        empty={t('suppliers.actions.noDefectives')}
        columns={[
          { title: t('common.serial'), nowrap: true, cell: (unit) => unit.serial },
          { title: t('units.verdict'), cell: (unit) => <VerdictStatus verdict={unit.verdict} /> },
          { title: t('suppliers.actions.found'), cell: (unit) => <Prose>{unit.violations.map(say).join('\n')}</Prose> },
        ]}
      />
    </Section>
  );
}
