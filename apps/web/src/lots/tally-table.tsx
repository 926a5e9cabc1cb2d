import { type ClassOutcome, PLAN_CLASSES } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { DataTable } from '@/kit/data-table';
import { Status, type Tone } from '@/kit/status';

const TONES: Record<ClassOutcome, Tone> = {
  continue: 'neutral',
  accepted: 'good',
  'accepted-in-gap': 'warn',
  rejected: 'bad',
};

/** Each class's count against its Ac and Re. */
export function TallyTable({ tally }: { tally: Schemas['LotTally'] }): ReactNode {
  const t = useTranslations('lots.tally');
  const rows = PLAN_CLASSES.flatMap((name) => {
    const figures = tally.classes[name];
    return figures ? [{ name, ...figures }] : [];
  });
  return (
    <DataTable
      rows={rows}
      rowKey={(row) => row.name}
      empty=""
      columns={[
        { title: t('class'), cell: (row) => t(`classes.${row.name}`) },
        { title: t('judged'), numeric: true, nowrap: true, cell: (row) => `${row.inspected} / ${row.sampleSize}` },
        { title: t('defectives'), numeric: true, cell: (row) => <b>{row.defectives}</b> },
        { title: t('accept'), numeric: true, cell: (row) => row.accept ?? '#' },
        { title: t('reject'), numeric: true, cell: (row) => row.reject },
        {
          title: t('result'),
          cell: (row) => <Status tone={TONES[row.outcome]} label={t(`outcomes.${row.outcome}`)} />,
        },
      ]}
    />
  );
}
