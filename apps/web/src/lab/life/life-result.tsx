import { SimpleGrid, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { Notice } from '@/kit/notice';
import { type WeibullFit, WeibullPlot } from './weibull-plot';

/** An estimate does not deserve more figures than these. */
export function roughly(value: number): number {
  return Number(value.toPrecision(3));
}

function Estimates({ fit, unit }: { fit: WeibullFit; unit: string }): ReactNode {
  const t = useTranslations('lab.analysis');
  const { number } = useFormats();
  const figure = (value: number): string => number(Number(value.toPrecision(4)), 6);
  return (
    <DataTable
      rows={['shape', 'scale', 'b10'] as const}
      rowKey={(name) => name}
      empty={null}
      columns={[
        { title: t('weibull'), cell: (name) => t(name, { unit }) },
        { title: t('estimate'), numeric: true, cell: (name) => <b>{figure(fit[name])}</b> },
        {
          title: t('bounds', { confidence: fit.confidence }),
          numeric: true,
          cell: (name) => `${figure(fit[`${name}Bounds`].lower)} – ${figure(fit[`${name}Bounds`].upper)}`,
        },
      ]}
    />
  );
}

interface LifeResultProps {
  life: Schemas['LifeAnalysis'];
  unit: 'hours' | 'cycles' | 'trials';
  children?: ReactNode;
}

export function LifeResult({ life: { demonstrated, weibull }, unit: kind, children }: LifeResultProps): ReactNode {
  const t = useTranslations('lab.analysis');
  const say = useSentence();
  const { confidence, reliability, mtbf, units, failures } = demonstrated;
  const unit = t(`units.${kind}`);
  const sentences = [
    t('failures', { failures, units }),
    reliability &&
      t(kind === 'trials' ? 'survivesTrial' : 'survives', {
        confidence,
        share: reliability.atLeast,
        age: reliability.hours,
        unit,
      }),
    mtbf && t('mtbf', { confidence, lower: roughly(mtbf.lower), unit }),
  ];
  const isFitted = !('tooLittleData' in weibull);
  return (
    <SimpleGrid cols={{ base: 1, md: isFitted ? 2 : 1 }}>
      <Stack gap="sm">
        <Text size="sm">{sentences.filter(Boolean).join(' ')}</Text>
        {isFitted ? <Estimates fit={weibull} unit={unit} /> : <Text size="sm">{say(weibull.tooLittleData)}</Text>}
        {isFitted &&
          weibull.warnings.map((warning) => (
            <Notice key={warning.code} tone="warn">
              {say(warning)}
            </Notice>
          ))}
        {children}
      </Stack>
      {isFitted && <WeibullPlot fit={weibull} unit={unit} />}
    </SimpleGrid>
  );
}
