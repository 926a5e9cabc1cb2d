import { Button, Group, Progress, SimpleGrid, Text } from '@mantine/core';
import { isClimate } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { DataTable } from '@/kit/data-table';
import { Empty, Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { AgentState } from '../equipment/agent-state';
import { BookingTimes } from '../plan/booking-dialog';
import { LogChart } from './log-chart';
import { HandReadingForm, LogFileForm } from './log-forms';

type Run = Schemas['LabRun'];
type Exposure = Schemas['Exposure'];

const HOUR_MS = 3_600_000;
const FORMS = { byHand: HandReadingForm, importFile: LogFileForm };

function Flags({ flags }: Pick<Exposure, 'flags'>): ReactNode {
  const t = useTranslations('lab.run');
  const formats = useFormats();
  return (
    <DataTable
      rows={flags}
      rowKey={({ kind, from }) => `${kind} ${from}`}
      empty={t('noFlags')}
      columns={[
        { title: t('notCounted'), cell: ({ kind }) => <Status tone="warn" label={t(`flags.${kind}`)} /> },
        { title: t('from'), cell: ({ from }) => formats.time(new Date(from)) },
        { title: t('hours'), numeric: true, cell: ({ from, to }) => formats.number((to - from) / HOUR_MS) },
        {
          title: t('worst'),
          numeric: true,
          cell: ({ worst }) =>
            worst &&
            `${worst.temperatureC} °C${worst.humidityPercent === null ? '' : `, ${worst.humidityPercent} %RH`}`,
        },
      ]}
    />
  );
}

function Log({ run: { id, stress, counted }, exposure }: { run: Run; exposure: Exposure }): ReactNode {
  const t = useTranslations('lab');
  const log = api.useQuery(
    'get',
    '/api/v1/lab/runs/{id}/log',
    { params: { path: { id } } },
    { meta: { live: ['lab-log'] } },
  );
  if (!isClimate(stress)) return null;
  const needed = stress.kind === 'cycle' ? stress.cycles : stress.hours;
  const progress = t(stress.kind === 'cycle' ? 'run.cyclesCounted' : 'run.hoursCounted', { counted, needed });
  const targets = (stress.kind === 'cycle' ? stress.steps : [stress]).map(({ temperatureC }) => temperatureC);
  const humidity = stress.kind === 'steady' ? stress.humidity : null;
  const { flags } = exposure;
  return (
    <>
      <Group gap="sm">
        <Text fw={600}>{progress}</Text>
        {exposure.completeAt !== null && <Status tone="good" label={t('run.complete')} />}
      </Group>
      <Progress aria-label={progress} value={Math.min(100, (100 * counted) / needed)} />
      <Loaded query={log}>
        {({ points }) =>
          points.length === 0 ? (
            <Empty>{t('run.noReadings')}</Empty>
          ) : (
            <>
              <SimpleGrid cols={{ base: 1, md: humidity ? 2 : 1 }}>
                <LogChart
                  label={t('fields.temperatureC')}
                  value="temperatureC"
                  points={points}
                  flags={flags}
                  targets={targets}
                  tolerance={stress.toleranceC}
                />
                {humidity && (
                  <LogChart
                    label={t('fields.humidityPercent')}
                    value="humidityPercent"
                    points={points}
                    flags={flags}
                    targets={[humidity.percent]}
                    tolerance={humidity.tolerance}
                  />
                )}
              </SimpleGrid>
              <Flags flags={flags} />
            </>
          )
        }
      </Loaded>
    </>
  );
}

function EquipmentNow({ id }: { id: string }): ReactNode {
  const { data } = api.useQuery(
    'get',
    '/api/v1/lab/equipment',
    {},
    { meta: { live: ['lab-chamber'] }, refetchInterval: 60_000 },
  );
  const equipment = data?.items.find((it) => it.id === id);
  return equipment && <AgentState equipment={equipment} />;
}

export function RunCard({ run }: { run: Run }): ReactNode {
  const t = useTranslations('lab');
  const [opened, setOpened] = useState<keyof typeof FORMS>();
  const Form = opened && FORMS[opened];
  const { id, exposure, state } = run;
  const mayLog = useMay()('lab') && state === 'running';
  const actions = exposure && (
    <>
      {mayLog &&
        (['byHand', 'importFile'] as const).map((form) => (
          <Button key={form} variant="default" size="xs" onClick={() => setOpened(form)}>
            {t(`run.${form}`)}
          </Button>
        ))}
      <Button component="a" href={`/api/v1/lab/runs/${id}/log.csv`} variant="default" size="xs">
        {t('run.download')}
      </Button>
    </>
  );
  return (
    <Section title={t('run.title', { equipment: run.equipment })} actions={actions}>
      {state === 'running' && <EquipmentNow id={run.equipmentId} />}
      {state === 'interrupted' && <Notice tone="warn">{t('run.interrupted', { reason: run.note ?? '' })}</Notice>}
      <BookingTimes booking={run} />
      {exposure && <Log run={run} exposure={exposure} />}
      {Form && <Form run={run} onClose={() => setOpened(undefined)} />}
    </Section>
  );
}
