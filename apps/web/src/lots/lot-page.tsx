'use client';

import { Grid, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { AuditSection } from '@/audit/audit-section';
import { DecisionCard } from '@/decisions/decision-card';
import { ConditionsCard } from '@/inspect/conditions-card';
import { useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Page } from '@/kit/page';
import { SimulatedMark } from '@/kit/status';
import { LotNonconformances } from '@/nonconformances/lot-nonconformances';
import { PlanCard } from '@/sampling/plan-card';
import { LotDocuments } from './lot-documents';
import { LotFacts } from './lot-facts';
import { LotStatus } from './lot-status';
import { LotUnits } from './lot-units';
import { type Lot, useLot } from './use-lot';

function LotView({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('lots');
  return (
    <Page
      title={t('title', { lotNumber: lot.lotNumber })}
      about={t('about', { supplier: lot.supplier, module: lot.spec.partNumber, quantity: lot.quantity })}
      marks={
        <>
          <LotStatus lot={lot} />
          {lot.simulated && <SimulatedMark />}
        </>
      }
      actions={<LotDocuments lot={lot} />}
    >
      <Grid>
        <Grid.Col span={{ base: 12, lg: 7 }}>
          <Stack>
            <DecisionCard lot={lot} />
            <LotNonconformances lotId={lot.id} />
            <LotUnits lot={lot} />
          </Stack>
        </Grid.Col>
        <Grid.Col span={{ base: 12, lg: 5 }}>
          <Stack>
            <PlanCard lot={lot} />
            <LotFacts lot={lot} />
            <ConditionsCard lot={lot} />
          </Stack>
        </Grid.Col>
      </Grid>
      <AuditSection lotId={lot.id} />
    </Page>
  );
}

export function LotPage(): ReactNode {
  return <Loaded query={useLot(useIdParam())}>{(lot) => <LotView lot={lot} />}</Loaded>;
}
