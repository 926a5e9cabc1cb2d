import { Text } from '@mantine/core';
import { formatChance, formatQuality, largestSample, operatingPoint } from '@panelgate/sampling';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { Section } from '@/kit/page';
import { LINES } from './choices';
import type { Study } from './study-plans';

type Figure = [name: string, value: (study: Study) => string];

const percent = (quality: number | null): string => (quality === null ? '–' : `${formatQuality(quality)}%`);

export function Comparison({ studies, quality }: { studies: Study[]; quality: number | undefined }): ReactNode {
  const t = useTranslations('sampling.planner');
  const formats = useFormats();
  const atQuality = (at: number): Figure[] => [
    [t('consumersRisk', { at: percent(at) }), (study) => formatChance(operatingPoint(study, at).pa)],
    [t('aoqAt', { at: percent(at) }), (study) => percent(operatingPoint(study, at).aoq)],
    [t('asnAt', { at: percent(at) }), (study) => formats.number(operatingPoint(study, at).asn, 1)],
    [t('atiAt', { at: percent(at) }), (study) => formats.number(operatingPoint(study, at).ati ?? 0, 1)],
  ];
  const figures: Figure[] = [
    [t('mostUnits'), ({ plan }) => formats.number(largestSample(plan))],
    [t('producersRisk'), ({ risks }) => formatChance(risks.producersRisk)],
    ...(quality === undefined ? [] : atQuality(quality)),
    [t('producersQuality'), ({ risks }) => percent(risks.producersQuality)],
    [t('indifferenceQuality'), ({ risks }) => percent(risks.indifferenceQuality)],
    [t('limitingQuality'), ({ risks }) => percent(risks.limitingQuality)],
    [t('aoql'), ({ risks }) => percent(risks.aoql)],
    [t('model'), ({ model }) => t(`models.${model}`)],
  ];
  return (
    <Section title={t('comparison')}>
      <DataTable
        rows={figures}
        rowKey={([name]) => name}
        empty=""
        columns={[
          { title: t('figure'), cell: ([name]) => name },
          ...studies.map((study) => ({
            title: t('plan', { name: LINES[study.index]?.name ?? '' }),
            numeric: true,
            cell: ([, value]: Figure) => value(study),
          })),
        ]}
      />
      <Text size="sm" c="dimmed">
        {t('screened')}
      </Text>
    </Section>
  );
}
