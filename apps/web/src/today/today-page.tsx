'use client';

import { Button, Text } from '@mantine/core';
import { IconPlayerPlay } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { OpenConcerns } from '@/concerns/concern-cards';
import { useMay, useSessionQuery } from '@/identity/session';
import { type Column, DataTable, Pager } from '@/kit/data-table';
import { LinkButton, lotHref, TextLink } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { useProblemToast } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { LotStatus, RecommendationStatus } from '@/lots/lot-status';
import { LotsTable, type LotSummary } from '@/lots/lots-table';
import { PagedUnitLines, UnitLines } from '@/units/unit-lines';
import { DueDate } from './due-date';
import { TODAY_CARDS } from './today-cards';
import classes from './today.module.css';
import { Status } from '@/kit/status';
import { useListAddress } from '@/kit/use-list-address';
import { CutShort } from '@/kit/cut-short';

function SimulateButton(): ReactNode {
  const t = useTranslations('today');
  const router = useRouter();
  const simulate = api.useMutation('post', '/api/v1/demo/lots', {
    onSuccess: ({ id }) => router.push(lotHref(id)),
    onError: useProblemToast(),
  });
  return (
    <Button
      leftSection={<IconPlayerPlay size={16} aria-hidden />}
      loading={simulate.isPending}
      onClick={() => simulate.mutate({})}
    >
      {t('simulate')}
    </Button>
  );
}

function AllConcerns(): ReactNode {
  const { page, setPage } = useListAddress('concernsPage');
  return (
    <Loaded query={api.useQuery('get', '/api/v1/concerns', { params: { query: { page } } })}>
      {({ items, hasMore }) => (
        <>
          <OpenConcerns concerns={items} on="today" />
          <Pager page={page} hasMore={hasMore} onChange={setPage} />
        </>
      )}
    </Loaded>
  );
}

function Work({ today }: { today: Schemas['Today'] }): ReactNode {
  const t = useTranslations();
  const signs = useMay()('decide');
  const deadlines: Column<LotSummary>[] = [
    { title: t('lots.due'), nowrap: true, cell: (lot) => <DueDate day={lot.dueOn} /> },
    { title: t('lots.claimBy'), nowrap: true, cell: (lot) => <DueDate day={lot.claimBy} /> },
  ];
  const { filter } = useListAddress();
  const rest = (list: Exclude<keyof Schemas['Today'], 'totals'>, href: string): ReactNode => (
    <CutShort shown={today[list].length} total={today.totals[list] ?? 0} href={href} />
  );
  const toSign = (
    <Section title={t('today.toSign')}>
      <LotsTable
        lots={today.toSign}
        empty={t('today.nothingToSign')}
        columns={[
          ...deadlines,
          {
            title: t('lots.recommendation'),
            cell: (lot) => <RecommendationStatus recommendation={lot.recommendation} />,
          },
        ]}
      />
      {rest('toSign', '/lots?state=sign')}
    </Section>
  );
  return (
    <>
      {filter('all') === 'concerns' ? (
        <AllConcerns />
      ) : (
        <>
          <OpenConcerns concerns={today.toAnswer} on="today" />
          {rest('toAnswer', '/?all=concerns')}
        </>
      )}
      {signs && toSign}
      <Section title={t('today.toInspect')}>
        <LotsTable
          lots={today.toInspect}
          empty={t('today.nothingToInspect')}
          columns={[
            ...deadlines,
            {
              title: t('common.status'),
              cell: (lot) =>
                lot.skippable && lot.unitCount === 0 ? (
                  <Status tone="info" label={t('lots.maySkip')} />
                ) : (
                  <LotStatus lot={lot} />
                ),
            },
          ]}
        />
        {rest('toInspect', '/lots?state=inspect')}
      </Section>
      <div className={classes.cards}>
        <Section title={t('today.toReview')}>
          {filter('all') === 'review' ? (
            <PagedUnitLines filter={{ work: 'review' }} empty={t('today.nothingToReview')} />
          ) : (
            <>
              <UnitLines units={today.toReview} empty={t('today.nothingToReview')} />
              {rest('toReview', '/?all=review')}
            </>
          )}
        </Section>
        {today.toDispose.length > 0 && (
          <Section title={t('today.toDispose')}>
            <DataTable
              rows={today.toDispose}
              rowKey={(report) => report.id}
              empty=""
              columns={[
                {
                  title: t('common.lot'),
                  cell: (report) => <TextLink href={lotHref(report.lotId)}>{report.lotNumber}</TextLink>,
                },
                { title: t('common.supplier'), cell: (report) => report.supplier },
                {
                  title: t('common.reason'),
                  cell: (report) => (
                    <Text inherit lineClamp={2}>
                      {report.description}
                    </Text>
                  ),
                },
              ]}
            />
            {rest('toDispose', '/nonconformances?status=open')}
          </Section>
        )}
        {today.toSettle.length > 0 && (
          <Section title={t('today.toSettle')}>
            <DataTable
              rows={today.toSettle}
              rowKey={(lot) => lot.id}
              empty=""
              columns={[
                { title: t('common.lot'), cell: (lot) => <TextLink href={lotHref(lot.id)}>{lot.lotNumber}</TextLink> },
                { title: t('common.supplier'), cell: (lot) => lot.supplier },
                { title: t('today.onHold'), numeric: true, cell: (lot) => lot.held },
              ]}
            />
            {rest('toSettle', '/lots?state=settle')}
          </Section>
        )}
        {Object.entries(TODAY_CARDS).map(([name, Card]) => (
          <Card key={name} />
        ))}
      </div>
      {!signs && toSign}
    </>
  );
}

export function TodayPage(): ReactNode {
  const t = useTranslations();
  const demo = useSessionQuery().data?.demo;
  const actions = useMay()('inspect') && (
    <>
      <LinkButton href="/receive" variant={demo ? 'default' : 'filled'}>
        {t('lots.receiveLot')}
      </LinkButton>
      {demo && <SimulateButton />}
    </>
  );
  return (
    <Page title={t('common.nav.today')} actions={actions}>
      <Loaded query={api.useQuery('get', '/api/v1/today')}>{(today) => <Work today={today} />}</Loaded>
    </Page>
  );
}
