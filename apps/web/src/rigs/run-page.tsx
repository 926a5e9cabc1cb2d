'use client';

import { Paper, SimpleGrid, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { Facts } from '@/kit/facts';
import { lotHref, TextLink, useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { SimulatedMark, Status } from '@/kit/status';
import { EventsTable } from './events-table';
import { InstrumentsTable } from './instruments-table';
import { useQuantityName, useTargetName } from './names';
import { UnitOfRun } from './run-log';
import { OutcomeStatus, Warnings } from './statuses';
import { rigHref } from './use-rig';

type RunRecord = Schemas['RigRunRecord'];

const RESULT_TONES = { pass: 'good', fail: 'bad', unmeasured: 'warn', recorded: 'neutral' } as const;

function Readings({ readings, notCovered }: RunRecord): ReactNode {
  const t = useTranslations('rigs');
  const formats = useFormats();
  const quantityName = useQuantityName();
  const figure = (value: number | null | undefined): string => (value == null ? '' : formats.number(value, 4));
  return (
    <Section title={t('readings')}>
      <DataTable
        rows={readings}
        rowKey={(reading) => readings.indexOf(reading)}
        empty={t('noReadings')}
        columns={[
          { title: t('quantity'), cell: ({ quantity, rail = '' }) => `${quantityName(quantity)} ${rail}` },
          {
            title: t('value'),
            numeric: true,
            nowrap: true,
            cell: ({ value, unit }) => value !== null && `${figure(value)} ${unit}`,
          },
          { title: t('min'), numeric: true, cell: ({ min }) => figure(min) },
          { title: t('max'), numeric: true, cell: ({ max }) => figure(max) },
          {
            title: t('result'),
            cell: ({ result }) => <Status tone={RESULT_TONES[result]} label={t(`results.${result}`)} />,
          },
        ]}
      />
      {notCovered.length > 0 && (
        <Text size="xs" c="dimmed">
          {t('notCovered', { list: notCovered.map(quantityName).join('; ') })}
        </Text>
      )}
    </Section>
  );
}

function Equipment({ instruments, outputs }: RunRecord): ReactNode {
  const t = useTranslations('rigs');
  const targetName = useTargetName();
  return (
    <Section title={t('equipment')}>
      <InstrumentsTable instruments={instruments} />
      <DataTable
        rows={outputs}
        rowKey={({ target }) => target}
        empty={t('noRails')}
        columns={[
          { title: t('rail'), cell: ({ target }) => targetName(target) },
          { title: t('output'), cell: ({ supply, channel }) => `${supply} CH${channel}` },
          { title: 'V', numeric: true, cell: ({ volts }) => volts },
          { title: t('limitMa'), numeric: true, cell: ({ limitMa }) => limitMa },
        ]}
      />
    </Section>
  );
}

function RunView({ run }: { run: Schemas['RigRun'] }): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  const { record, rig, lot } = run;
  const warmUp = record?.warmUp;
  const marks = (
    <>
      <OutcomeStatus outcome={run.outcome} />
      {run.simulated && <SimulatedMark />}
    </>
  );
  return (
    <Page title={t('rigs.runOf', { serial: run.serial })} marks={marks}>
      <Paper withBorder p="md">
        <Facts
          facts={[
            [
              t('rigs.rig'),
              <TextLink key="rig" href={rigHref(rig.id)}>
                {rig.name}
              </TextLink>,
            ],
            [
              t('common.lot'),
              <TextLink key="lot" href={lotHref(lot.id)}>
                {lot.lotNumber}
              </TextLink>,
            ],
            [t('common.module'), record?.module || null],
            [t('rigs.operator'), run.startedBy],
            [t('rigs.started'), formats.time(run.startedAt)],
            [t('rigs.seconds'), record && formats.number(record.durationMs / 1000, 1)],
            [
              t('rigs.warmUp'),
              warmUp && t(warmUp.simulated ? 'rigs.fastMinutes' : 'rigs.minutes', { minutes: warmUp.minutes }),
            ],
            [t('rigs.unitVerdict'), run.unit && <UnitOfRun key="unit" run={run} />],
          ]}
        />
      </Paper>
      {record && record.stranded.length > 0 && (
        <Notice tone="bad">{t('rigs.wasStranded', { outputs: record.stranded.join(', ') })}</Notice>
      )}
      <Warnings warnings={[...(run.problem ? [run.problem] : []), ...(record?.warnings ?? [])]} />
      {record && (
        <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: 'start' }}>
          <Stack miw={0}>
            <Readings {...record} />
            <Equipment {...record} />
          </Stack>
          <Section title={t('rigs.events')}>
            <EventsTable events={record.events} />
          </Section>
        </SimpleGrid>
      )}
    </Page>
  );
}

export function RunPage(): ReactNode {
  const query = api.useQuery('get', '/api/v1/rig-runs/{id}', { params: { path: { id: useIdParam() } } });
  return <Loaded query={query}>{(run) => <RunView run={run} />}</Loaded>;
}
