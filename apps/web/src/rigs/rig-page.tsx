'use client';

import { Button, Paper, SimpleGrid, Tabs } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useMay } from '@/identity/session';
import { Loaded } from '@/kit/loaded';
import { Notice, ProblemNotice, useProblemToast } from '@/kit/notice';
import { Page } from '@/kit/page';
import { SimulatedMark } from '@/kit/status';
import { LivePanel } from './live-panel';
import { ManualControl } from './manual-control';
import { RigAdmin } from './rig-admin';
import { RigsTable } from './rigs-table';
import { RunForm } from './run-form';
import { RunLog } from './run-log';
import { SetUp } from './set-up';
import { Attention, RigState } from './statuses';
import { StopButton, useMayOperate } from './stop-button';
import { type Bench, type Rig, usePresence, useRig, useRigs } from './use-rig';

function Controls({ rig, bench }: { rig: Rig; bench: Bench }): ReactNode {
  const t = useTranslations('rigs.tabs');
  const mayOperate = useMayOperate();
  const tabs = { ...(mayOperate && { inspect: RunForm, manual: ManualControl }), setUp: SetUp };
  const names = Object.keys(tabs) as (keyof typeof tabs)[];
  return (
    <Paper withBorder p="md" pt="xs" miw={0}>
      {/* Leaving the manual tab must unmount it: that is what powers the panel down. */}
      <Tabs defaultValue={names[0]} keepMounted={false}>
        <Tabs.List mb="sm">
          {names.map((name) => (
            <Tabs.Tab key={name} value={name}>
              {t(name)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {Object.entries(tabs).map(([name, Panel]) => (
          <Tabs.Panel key={name} value={name}>
            <Panel rig={rig} bench={bench} />
          </Tabs.Panel>
        ))}
      </Tabs>
    </Paper>
  );
}

function RigView({ rig, error }: { rig: Rig; error: unknown }): ReactNode {
  const t = useTranslations('rigs');
  const may = useMay();
  const { id, holder, bench, spool } = rig;
  const release = api.useMutation('delete', '/api/v1/rigs/{id}/hold', { onError: useProblemToast() });
  usePresence(rig, false);
  const actions = (
    <>
      {holder && (holder.isCaller || may('administer')) && (
        <Button variant="default" size="lg" onClick={() => release.mutate({ params: { path: { id } } })}>
          {t('release')}
        </Button>
      )}
      {bench && <StopButton rig={rig} size="lg" miw={170} />}
    </>
  );
  const marks = (
    <>
      <RigState rig={rig} large />
      {bench?.simulated && <SimulatedMark />}
    </>
  );
  return (
    <Page
      title={rig.name}
      marks={marks}
      actions={actions}
      about={holder ? t('heldBy', { name: holder.name }) : t('free')}
    >
      <ProblemNotice error={error} />
      <Attention rig={rig} />
      {spool.waiting > 1 && <Notice tone="info">{t('waitingResults', { count: spool.waiting })}</Notice>}
      {bench && (
        <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: 'start' }}>
          <Controls rig={rig} bench={bench} />
          <LivePanel rig={rig} bench={bench} />
        </SimpleGrid>
      )}
      <RunLog rigId={id} />
      {may('administer') && <RigAdmin rig={rig} />}
    </Page>
  );
}

function OneRig({ id }: { id: string }): ReactNode {
  const query = useRig(id);
  return <Loaded query={query}>{(rig) => <RigView rig={rig} error={query.error} />}</Loaded>;
}

/** A link from a lot or the lab names no rig. With a single bench there is nothing to choose. */
function ChooseRig({ search }: { search: string }): ReactNode {
  const t = useTranslations('rigs');
  return (
    <Loaded query={useRigs()}>
      {(rigs) => {
        const benches = rigs.filter(({ bench }) => bench);
        if (benches[0] && benches.length === 1) return <OneRig id={benches[0].id} />;
        return (
          <Page title={t('choose')}>
            <RigsTable rigs={benches} hrefOf={(id) => `/rig?id=${id}&${search}`} />
          </Page>
        );
      }}
    </Loaded>
  );
}

export function RigPage(): ReactNode {
  const search = useSearchParams();
  const id = search.get('id');
  return id ? <OneRig key={id} id={id} /> : <ChooseRig search={search.toString()} />;
}
