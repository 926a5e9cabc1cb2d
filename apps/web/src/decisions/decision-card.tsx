import { Button, Group, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { useMay } from '@/identity/session';
import { Facts } from '@/kit/facts';
import { Notice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { allows, offerOf } from '@/lots/acts';
import { LotStatus, RecommendationStatus } from '@/lots/lot-status';
import { TallyTable } from '@/lots/tally-table';
import type { Lot } from '@/lots/use-lot';
import { ReopenForm, SortResultForm } from './after-decision-forms';
import { DecisionForm, OUTCOMES } from './decision-form';
import { LotWarnings } from './lot-warnings';
import { Signatures } from './signatures';

const FORMS = { decide: DecisionForm, reopen: ReopenForm, finishSort: SortResultForm };

function Advice({ lot: { recommendation, tally } }: { lot: Lot }): ReactNode {
  const t = useTranslations('decisions.advice');
  const { missing, unsettled } = tally;
  if (recommendation === 'accept') return t('accept');
  if (recommendation === 'reject') return missing > 0 ? t('rejectEarly', { missing }) : t('reject');
  return [missing > 0 && t('missing', { missing }), unsettled > 0 && t('unsettled', { unsettled })]
    .filter(Boolean)
    .join(' ');
}

/** The running tally with its recommendation, and once signed, the decision and what follows from it. */
export function DecisionCard({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('decisions');
  const may = useMay();
  const [opened, setOpened] = useState<keyof typeof FORMS>();
  const Form = opened && FORMS[opened];
  const { decision } = lot;
  const tally = decision?.tally ?? lot.tally;
  const beyond = lot.units.filter(({ position }) => position !== null && tally.beyondSample.includes(position));

  const button = (form: keyof typeof FORMS, primary: boolean): ReactNode =>
    may('decide') && (
      <Button variant={primary ? 'filled' : 'default'} onClick={() => setOpened(form)}>
        {t(form)}
      </Button>
    );
  const actions = (
    <>
      {OUTCOMES.some((outcome) => offerOf(lot, outcome)) && button('decide', lot.recommendation !== 'continue')}
      {offerOf(lot, 'finish-sort') && button('finishSort', true)}
      {offerOf(lot, 'reopen') && button('reopen', false)}
    </>
  );

  return (
    <Section title={t(decision ? 'decision' : 'recommendation')} actions={actions}>
      <Group gap="sm" aria-live="polite">
        {decision ? <LotStatus lot={lot} large /> : <RecommendationStatus recommendation={lot.recommendation} large />}
        <Text size="sm" flex="1 1 220px">
          {decision ? (
            t(`planSaid.${decision.outcome === 'skip' ? 'skip' : decision.recommendation}`)
          ) : (
            <Advice lot={lot} />
          )}
        </Text>
      </Group>
      {allows(lot, 'skip') && <Notice tone="info">{t('maySkip')}</Notice>}
      <LotWarnings warnings={lot.warnings} />
      <TallyTable tally={tally} />
      {beyond.length > 0 && (
        <Notice tone="warn">{t('beyondSample', { serials: beyond.map(({ serial }) => serial).join(', ') })}</Notice>
      )}
      {lot.clearedUnits > 0 && <Notice tone="info">{t('clearedUnits', { count: lot.clearedUnits })}</Notice>}
      {decision?.notifyBy && <Facts facts={[[t('notifyBy'), decision.notifyBy]]} />}
      <Signatures signatures={lot.signatures} />
      {Form && <Form lot={lot} onClose={() => setOpened(undefined)} />}
    </Section>
  );
}
