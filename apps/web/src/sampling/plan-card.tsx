import { Divider, Group, Stack, Text } from '@mantine/core';
import { PLAN_CLASSES, type PlanClass, type SamplingPlan } from '@panelgate/contracts';
import { formatAql, formatChance, formatQuality, operatingPoint, usualModel } from '@panelgate/sampling';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSentence } from '@/i18n/sentences';
import { TextLink } from '@/kit/links';
import { Section } from '@/kit/page';
import type { Lot } from '@/lots/use-lot';
import { CommonSampleButton } from './common-sample';
import { DrawList } from './draw-list';
import { plannerHref, schemeHref } from './links';
import { NextSampleNotice } from './next-sample-notice';
import { PlanStages } from './plan-stages';
import { StateStatus } from './state-status';

const QUALITY_TOLD = 0.05;

function ClassPlan({ lot, name, plan }: { lot: Lot; name: PlanClass; plan: SamplingPlan }): ReactNode {
  const t = useTranslations();
  const say = useSentence();
  const reason = lot.samplingBasis.reasons?.find((one) => one.class === name)?.reason;
  // A small lot cannot be 5% defective, so it is told of one defective unit.
  const quality = Math.max(QUALITY_TOLD, 1 / lot.quantity);
  const point = operatingPoint({ plan, model: usualModel(plan, lot.quantity), lotSize: lot.quantity }, quality);
  return (
    <Stack gap={4}>
      <Divider mb={4} />
      <Group gap="xs" justify="space-between">
        <Text size="sm" fw={650}>
          {t(`lots.tally.classes.${name}`)} · AQL {formatAql(plan.aql)}
        </Text>
        {plan.codeLetter && <StateStatus state={plan.severity} />}
      </Group>
      {reason && reason.code !== 'normal-at-start' && <Text size="sm">{say(reason)}</Text>}
      <PlanStages plan={plan} reached={lot.tally.classes[name]?.stage} />
      <Text size="sm" c="dimmed">
        {t('sampling.accepts', { percent: formatQuality(point.quality), chance: formatChance(point.pa) })}
      </Text>
    </Stack>
  );
}

function Plans({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations();
  const { standard, level, schemeId, commonLetter, oneSampleSize } = lot.samplingBasis;
  const classes = PLAN_CLASSES.flatMap((name) => (lot.plans[name] ? [{ name, plan: lot.plans[name] }] : []));
  const plans = classes.map(({ plan }) => plan);
  const isOneSize =
    new Set(plans.filter(({ planLetter }) => planLetter).map(({ stages }) => stages[0]?.sampleSize)).size <= 1;
  const asked = isOneSize ? 'basisOneSize' : 'basisNoOneSize';
  const lettered = t(`sampling.${oneSampleSize ? asked : commonLetter ? 'basisCommon' : 'basis'}`, { standard, level });
  const unlettered = t(lot.plans.major.fullInspection ? 'sampling.fullInspection' : 'sampling.zeroAcceptance');
  return (
    <Section
      title={t('lots.plan')}
      actions={
        <Group gap="md" fz="sm">
          {schemeId && <TextLink href={schemeHref(schemeId)}>{t('sampling.switching')}</TextLink>}
          <TextLink href={plannerHref(lot.quantity, level, plans)}>{t('sampling.curves')}</TextLink>
        </Group>
      }
    >
      <Text size="sm">{lot.plans.major.codeLetter ? lettered : unlettered}</Text>
      <CommonSampleButton lot={lot} />
      {classes.map(({ name, plan }) => (
        <ClassPlan key={name} lot={lot} name={name} plan={plan} />
      ))}
    </Section>
  );
}

/** All that a lot's page says of sampling: what is due next, the plans, and where to pull the units. */
export function PlanCard({ lot }: { lot: Lot }): ReactNode {
  return (
    <>
      <NextSampleNotice lot={lot} />
      <Plans lot={lot} />
      <DrawList lot={lot} />
    </>
  );
}
