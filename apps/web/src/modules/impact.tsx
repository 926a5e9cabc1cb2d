import { Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { DataTable } from '@/kit/data-table';
import { lotHref, TextLink, unitHref } from '@/kit/links';
import { Notice } from '@/kit/notice';
import { SimulatedMark, Status } from '@/kit/status';
import { RecommendationStatus } from '@/lots/lot-status';
import { VerdictStatus } from '@/units/verdict-status';

function lotCell({ lotId, lotNumber, simulated }: { lotId: string; lotNumber: string; simulated: boolean }): ReactNode {
  return (
    <>
      <TextLink href={lotHref(lotId)}>{lotNumber}</TextLink> {simulated && <SimulatedMark />}
    </>
  );
}

export function Impact({ impact }: { impact: Schemas['DraftImpact'] }): ReactNode {
  const t = useTranslations('modules.impact');
  const common = useTranslations('common');
  const say = useSentence();
  const { lots, units, lotsChanged, unitsChanged, lotsJudged, unitsJudged, lotsLeftOut } = impact;
  return (
    <>
      <Notice tone={lotsChanged + unitsChanged > 0 ? 'warn' : 'info'}>
        {t('summary', { lotsChanged, unitsChanged, lotsJudged, unitsJudged })}{' '}
        {lotsLeftOut > 0 && t('leftOut', { count: lotsLeftOut })}
      </Notice>
      {lots.length > 0 && (
        <DataTable
          rows={lots}
          rowKey={({ lotId }) => lotId}
          empty=""
          columns={[
            { title: common('lot'), cell: lotCell },
            { title: common('supplier'), cell: ({ supplier }) => supplier },
            { title: t('before'), cell: ({ before }) => <RecommendationStatus recommendation={before} /> },
            { title: t('after'), cell: ({ after }) => <RecommendationStatus recommendation={after} /> },
          ]}
        />
      )}
      {units.length > 0 && (
        <DataTable
          rows={units}
          rowKey={({ id }) => id}
          empty=""
          columns={[
            { title: common('serial'), cell: ({ id, serial }) => <TextLink href={unitHref(id)}>{serial}</TextLink> },
            { title: common('lot'), cell: lotCell },
            { title: t('before'), cell: ({ before }) => <VerdictStatus verdict={before} /> },
            {
              title: t('after'),
              cell: ({ after }) =>
                after ? <VerdictStatus verdict={after} /> : <Status tone="warn" label={t('offPanel')} />,
            },
            {
              title: common('reason'),
              cell: ({ because }) => because.map((reason, at) => <div key={at}>{say(reason)}</div>),
            },
          ]}
        />
      )}
      {(units.length < unitsChanged || lots.length < lotsChanged) && (
        <Text size="sm" c="dimmed">
          {t('newestOnly')}
        </Text>
      )}
    </>
  );
}
