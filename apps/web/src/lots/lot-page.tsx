'use client';

import { Grid, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { LotAttempts } from '@/attempts/attempt-list';
import { AuditSection } from '@/audit/audit-section';
import { AnsweredConcerns, OpenConcerns } from '@/concerns/concern-cards';
import { DecisionCard } from '@/decisions/decision-card';
import { ConditionsCard } from '@/inspect/conditions-card';
import { useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Page } from '@/kit/page';
import { LotNonconformances } from '@/nonconformances/lot-nonconformances';
import { PlanCard } from '@/sampling/plan-card';
import { StockCard } from '@/stock/stock-card';
import { LotDocuments } from './lot-documents';
import { LotFacts } from './lot-facts';
import { LotStatus } from './lot-status';
import { LotUnits } from './lot-units';
import { LotMark } from './practice';
import { type Lot, useLot } from './use-lot';
import { AttachmentsCard } from '@/attachments/attachments';
import { LotCorrections } from '@/corrections/lot-corrections';
import { Notice } from '@/kit/notice';
import { SisterLots } from '@/nonconformances/sister-lots';
import { ReceiptCheckCard } from '@/receiving/receipt-check';

const POLL_MS = 10_000;

function LotView({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('lots');
  return (
    <Page
      title={t('title', { lotNumber: lot.lotNumber })}
      about={t('about', { supplier: lot.supplier, module: lot.spec.partNumber, quantity: lot.quantity })}
      marks={
        <>
          <LotStatus lot={lot} />
          <LotMark lot={lot} />
        </>
      }
      actions={<LotDocuments lot={lot} />}
    >
      <OpenConcerns concerns={lot.concerns} on="lot" />
      <Grid>
        <Grid.Col span={{ base: 12, lg: 7 }}>
          <Stack>
            {lot.status === 'cancelled' ? (
              <Notice tone="info">{t('cancelledAbout')}</Notice>
            ) : (
              <DecisionCard lot={lot} />
            )}
            <LotNonconformances lotId={lot.id} />
            {lot.decision && <StockCard lot={lot} />}
            <LotUnits lot={lot} />
            <LotAttempts lot={lot} />
            <LotCorrections lot={lot} />
            <AnsweredConcerns concerns={lot.concerns} on="lot" />
          </Stack>
        </Grid.Col>
        <Grid.Col span={{ base: 12, lg: 5 }}>
          <Stack>
            <LotFacts lot={lot} />
            <ReceiptCheckCard lot={lot} />
            <PlanCard lot={lot} />
            {lot.status === 'open' && <StockCard lot={lot} />}
            <SisterLots lotId={lot.id} />
            <AttachmentsCard of="lots" id={lot.id} />
            <ConditionsCard lot={lot} />
          </Stack>
        </Grid.Col>
      </Grid>
      <AuditSection lotId={lot.id} />
    </Page>
  );
}

export function LotPage(): ReactNode {
  return <Loaded query={useLot(useIdParam(), POLL_MS)}>{(lot) => <LotView lot={lot} />}</Loaded>;
}
