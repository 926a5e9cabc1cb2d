import { SimpleGrid, Stack, Text } from '@mantine/core';
import { formatChance, formatQuality, operatingPoint } from '@panelgate/sampling';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { PlanStages } from '@/sampling/plan-stages';
import type { Choice } from './choices';
import type { Study } from './study-plans';

interface PlanResultProps {
  study: Study;
  /** The type that was asked for, where the plan came from a table. */
  asked: Choice['type'] | undefined;
  quality: number | undefined;
  defects: boolean;
}

/** A plan's numbers, and what they mean in words. */
export function PlanResult({ study, asked, quality, defects }: PlanResultProps): ReactNode {
  const t = useTranslations('sampling');
  const { plan, risks } = study;
  const point = quality === undefined ? undefined : operatingPoint(study, quality);
  const limit = risks.limitingQuality;
  return (
    <SimpleGrid cols={{ base: 1, sm: 2 }}>
      <Stack gap={4}>
        <PlanStages plan={plan} />
        {asked && asked !== plan.type && (
          <Text size="sm" c="dimmed">
            {t('planner.referred', { type: t(`types.${plan.type}`) })}
          </Text>
        )}
      </Stack>
      <Stack gap={4}>
        {point && (
          <Text size="sm" fw={650}>
            {t(defects ? 'acceptsDefects' : 'accepts', {
              percent: formatQuality(point.quality),
              chance: formatChance(point.pa),
            })}
          </Text>
        )}
        <Text size="sm">
          {t('planner.rejectsGood', { chance: formatChance(risks.producersRisk) })}{' '}
          {limit === null
            ? t('planner.neverRejects')
            : t(defects ? 'planner.catchesDefects' : 'planner.catches', { percent: formatQuality(limit) })}
        </Text>
      </Stack>
    </SimpleGrid>
  );
}
