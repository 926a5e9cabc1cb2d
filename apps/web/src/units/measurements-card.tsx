import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { useRangeText } from '@/inspect/ranges';
import { DataTable } from '@/kit/data-table';
import { Notice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Status, type Tone } from '@/kit/status';

const TONES: Record<Schemas['Measurement']['outcome'], Tone> = {
  pass: 'good',
  fail: 'bad',
  unmeasured: 'warn',
  reference: 'neutral',
};

export function MeasurementsCard({ measurements }: { measurements: Schemas['Measurement'][] }): ReactNode {
  const t = useTranslations('units.readings');
  const formats = useFormats();
  const rangeText = useRangeText();
  if (measurements.length === 0) return null;
  const isEarlier = (reading: Schemas['Measurement']): boolean =>
    measurements.findLast(({ quantity }) => quantity === reading.quantity) !== reading;
  return (
    <Section title={t('title')}>
      <DataTable
        rows={measurements}
        rowKey={(reading) => measurements.indexOf(reading)}
        empty=""
        columns={[
          {
            title: t('quantity'),
            cell: (reading) => (isEarlier(reading) ? t('earlier', { title: reading.title }) : reading.title),
          },
          {
            title: t('value'),
            numeric: true,
            nowrap: true,
            cell: ({ value, symbol }) =>
              value === null ? '–' : `${formats.number(value, Math.abs(value) < 10 ? 3 : 1)} ${symbol}`,
          },
          { title: t('limits'), cell: (reading) => rangeText(reading, reading.symbol) },
          {
            title: t('result'),
            cell: ({ outcome }) => <Status tone={TONES[outcome]} label={t(`outcomes.${outcome}`)} />,
          },
        ]}
      />
      {measurements.some(isEarlier) && <Notice tone="warn">{t('earlierStands')}</Notice>}
    </Section>
  );
}
