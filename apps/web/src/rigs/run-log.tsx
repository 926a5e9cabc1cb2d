import { Group, Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { type Column, DataTable, Pager } from '@/kit/data-table';
import { ListExports } from '@/kit/list-exports';
import { lotHref, TextLink, unitHref } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Section } from '@/kit/page';
import { SimulatedMark } from '@/kit/status';
import { UnitVerdict } from '@/units/verdict-status';
import { useListAddress } from '@/kit/use-list-address';
import { OutcomeStatus } from './statuses';
import { runHref } from './use-rig';

type Run = Schemas['RigRunSummary'];

const PAGE_SIZE = 10;

export function UnitOfRun({ run: { unit, problem } }: { run: Run }): ReactNode {
  const say = useSentence();
  if (!unit) return problem && <Text size="sm">{say(problem)}</Text>;
  return (
    <TextLink href={unitHref(unit.id)}>
      <UnitVerdict unit={unit} /> {unit.breaks.join(', ')}
    </TextLink>
  );
}

/** One rig's runs, or every rig's. */
export function RunLog({ rigId }: { rigId?: string }): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  const { page, setPage } = useListAddress('runsPage');
  const query = { params: { query: { rigId, page, pageSize: PAGE_SIZE } } };
  const runs = api.useQuery('get', '/api/v1/rig-runs', query, {
    meta: { live: ['analysis'] },
    placeholderData: keepPreviousData,
  });
  const columns: Column<Run>[] = [
    { title: t('rigs.started'), nowrap: true, cell: (run) => formats.time(run.startedAt) },
    ...(rigId ? [] : [{ title: t('rigs.rig'), cell: (run: Run) => run.rig.name }]),
    { title: t('common.lot'), cell: ({ lot }) => <TextLink href={lotHref(lot.id)}>{lot.lotNumber}</TextLink> },
    { title: t('common.serial'), cell: (run) => <TextLink href={runHref(run.id)}>{run.serial}</TextLink> },
    { title: t('rigs.operator'), cell: (run) => run.startedBy },
    {
      title: t('rigs.readings'),
      cell: (run) => (
        <Group gap={4}>
          <OutcomeStatus outcome={run.outcome} />
          {run.simulated && <SimulatedMark />}
        </Group>
      ),
    },
    { title: t('rigs.unitVerdict'), cell: (run) => <UnitOfRun run={run} /> },
  ];
  return (
    <Section title={t('rigs.runLog')}>
      <Loaded query={runs}>
        {({ items, hasMore }) => (
          <>
            <DataTable rows={items} columns={columns} rowKey={(run) => run.id} empty={t('rigs.noRuns')} />
            <Pager page={page} hasMore={hasMore} onChange={setPage} />
            {items.length > 0 && <ListExports path="/api/v1/rig-runs" query={{ rigId }} />}
          </>
        )}
      </Loaded>
    </Section>
  );
}
