import { Text } from '@mantine/core';
import type { SamplingPlan } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { StageTable } from './stage-table';

type Plan = Pick<SamplingPlan, 'stages' | 'type' | 'codeLetter' | 'planLetter'>;

/** A plan's letter and numbers: one line for a single plan, with a table for the others. */
export function PlanStages({ plan, reached }: { plan: Plan; reached?: number | undefined }): ReactNode {
  const t = useTranslations('sampling');
  const { stages, type, codeLetter, planLetter } = plan;
  const [only] = stages.length === 1 ? stages : [];
  const letter = codeLetter === planLetter ? codeLetter : `${codeLetter} → ${planLetter}`;
  return (
    <>
      <Text size="sm">
        {letter && `${t('letter', { letter })} · `}
        <b>{only ? `n ${only.sampleSize}, Ac ${only.accept}, Re ${only.reject}` : t(`types.${type}`)}</b>
      </Text>
      {!only && <StageTable stages={stages} reached={reached} />}
    </>
  );
}
