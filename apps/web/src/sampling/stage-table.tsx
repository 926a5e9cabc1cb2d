import type { SamplingPlan } from '@panelgate/contracts';
import { largestSample } from '@panelgate/sampling';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { DataTable } from '@/kit/data-table';
import { Status } from '@/kit/status';

/** The samples of a double or multiple plan. `reached` marks the one that a lot is at. */
export function StageTable({
  stages,
  reached,
}: {
  stages: SamplingPlan['stages'];
  reached?: number | undefined;
}): ReactNode {
  const t = useTranslations('sampling.stages');
  const rows = stages.map((stage, index) => ({
    ...stage,
    number: index + 1,
    inAll: largestSample({ stages: stages.slice(0, index + 1) }),
  }));
  return (
    <DataTable
      rows={rows}
      rowKey={(row) => row.number}
      empty=""
      columns={[
        {
          title: t('sample'),
          nowrap: true,
          cell: ({ number }) => (
            <>
              {number} {number === reached && <Status tone="info" label={t('reached')} />}
            </>
          ),
        },
        { title: t('size'), numeric: true, cell: (row) => row.sampleSize },
        { title: t('inAll'), numeric: true, cell: (row) => row.inAll },
        { title: 'Ac', numeric: true, cell: (row) => row.accept ?? <abbr title={t('cannotAccept')}>#</abbr> },
        { title: 'Re', numeric: true, cell: (row) => row.reject },
      ]}
    />
  );
}
