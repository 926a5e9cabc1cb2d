import { Checkbox, Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { Loaded } from '@/kit/loaded';
import { Section } from '@/kit/page';
import { LifeResult, roughly } from '../life/life-result';

function Projections({
  analysis: { acceleration, backlight, life, unit },
}: {
  analysis: Schemas['LabAnalysis'];
}): ReactNode {
  const t = useTranslations('lab.analysis');
  const say = useSentence();
  const tested = life.demonstrated.reliability?.hours;
  const sentences: (string | false | 0 | null | undefined)[][] = [];
  if ('tooLittleData' in acceleration) sentences.push([say(acceleration.tooLittleData)]);
  else {
    const { factor, assumptions } = acceleration;
    const standsFor = tested && t('standsFor', { life: roughly(factor * tested), unit: t(`units.${unit}`) });
    sentences.push([t('factor', { factor: roughly(factor) }), standsFor, ...assumptions.map(say)]);
  }
  if (backlight && 'tooLittleData' in backlight) sentences.push([say(backlight.tooLittleData)]);
  else if (backlight) {
    const { l50, units, testHours, datasheetHours, comparison } = backlight;
    sentences.push([
      t(l50.isCapped ? 'halfLifeOver' : 'halfLife', { hours: Math.floor(l50.hours), units, testHours }),
      comparison && t(`comparisons.${comparison}`, { hours: datasheetHours ?? 0 }),
    ]);
  }
  return sentences.map((parts, index) => (
    <Text key={index} size="sm">
      {parts.filter(Boolean).join(' ')}
    </Text>
  ));
}

export function AnalysisCard({ testId: id }: { testId: string }): ReactNode {
  const t = useTranslations('lab.analysis');
  const [isPooled, setPooled] = useState(false);
  const params = { path: { id }, query: { pooled: isPooled ? ('true' as const) : ('false' as const) } };
  const query = api.useQuery(
    'get',
    '/api/v1/lab/tests/{id}/analysis',
    { params },
    { placeholderData: keepPreviousData },
  );
  return (
    <Section
      title={t('title')}
      actions={<Checkbox label={t('pool')} checked={isPooled} onChange={() => setPooled(!isPooled)} />}
    >
      <Loaded query={query}>
        {(analysis) => (
          <LifeResult life={analysis.life} unit={analysis.unit}>
            <Projections analysis={analysis} />
          </LifeResult>
        )}
      </Loaded>
    </Section>
  );
}
