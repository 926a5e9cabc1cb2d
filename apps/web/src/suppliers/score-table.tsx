import { Group } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useFormats } from '@/i18n/use-formats';
import { type Column, DataTable } from '@/kit/data-table';
import {
  ActionsMark,
  Aside,
  GradeMark,
  MonthBars,
  PpmText,
  type Score,
  SeverityMark,
  TestsMark,
  TrendMark,
} from './score-marks';

const LEAST_SCALE_PPM = 1000;
const DECISIONS = ['accepted', 'conceded', 'rejected'] as const;

interface ScoreTableProps<Row> {
  rows: Row[];
  /** The columns that say whose score a row is. */
  naming: Column<Row>[];
  rowKey: (row: Row) => string;
}

export function ScoreTable<Row extends Score>({ rows, naming, rowKey }: ScoreTableProps<Row>): ReactNode {
  const t = useTranslations('suppliers');
  const { number } = useFormats();
  const most = Math.max(LEAST_SCALE_PPM, ...rows.flatMap(({ trend }) => trend.months.map(({ ppm }) => ppm ?? 0)));
  const columns: Column<Row>[] = [
    ...naming,
    { title: t('terms.grade'), cell: ({ grade }) => <GradeMark grade={grade} /> },
    {
      title: t('terms.trend'),
      cell: ({ trend }) => (
        <Group gap={4} w={82}>
          <MonthBars trend={trend} most={most} />
          <TrendMark trend={trend} />
        </Group>
      ),
    },
    {
      title: t('terms.ppm'),
      numeric: true,
      nowrap: true,
      cell: ({ ppm, defective, inspected, escapes: { line, field } }) => (
        <>
          <PpmText ppm={ppm} />
          <Aside>{t('unitsOf', { defective, inspected })}</Aside>
          {line + field > 0 && <Aside>{t('escaped', { count: line + field })}</Aside>}
        </>
      ),
    },
    { title: t('lots.received'), numeric: true, cell: ({ lots }) => number(lots.received) },
    {
      title: t('decisions'),
      numeric: true,
      nowrap: true,
      cell: ({ lots }) =>
        DECISIONS.map((name) => <Aside key={name}>{`${t(`lots.${name}`)} ${number(lots[name])}`}</Aside>),
    },
    { title: t('terms.severity'), nowrap: true, cell: ({ severity }) => <SeverityMark severity={severity} /> },
    {
      title: t('testsPassed'),
      numeric: true,
      nowrap: true,
      cell: (row) => <TestsMark reliability={row.reliability} />,
    },
    { title: t('openActions'), numeric: true, cell: ({ actions }) => <ActionsMark actions={actions} /> },
  ];
  return <DataTable rows={rows} columns={columns} rowKey={rowKey} empty={t('noLots')} />;
}
