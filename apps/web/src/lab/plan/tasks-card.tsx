import { Title } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { DataTable } from '@/kit/data-table';
import { TextLink } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { TestLink } from '../marks';

const SHOWN_ON_TODAY = 5;
const LIVE = { meta: { live: ['lab-plan'] }, refetchInterval: 60_000 };

function TaskTable({ tasks, now }: { tasks: Schemas['LabTask'][]; now: string }): ReactNode {
  const t = useTranslations('lab');
  const formats = useFormats();
  return (
    <DataTable
      rows={tasks}
      rowKey={({ kind, test, at }) => `${kind} ${test.id} ${at}`}
      empty={t('tasks.none')}
      columns={[
        {
          title: t('tasks.when'),
          nowrap: true,
          cell: ({ at, until }) => (until < now ? <Status tone="warn" label={formats.time(at)} /> : formats.time(at)),
        },
        { title: t('tasks.what'), nowrap: true, cell: ({ kind }) => t(`tasks.kinds.${kind}`) },
        { title: t('test.title'), cell: ({ test }) => <TestLink test={test} /> },
        { title: t('tabs.equipment'), cell: ({ equipment }) => equipment },
      ]}
    />
  );
}

export function TasksCard(): ReactNode {
  const t = useTranslations('lab.tasks');
  const tasks = api.useQuery('get', '/api/v1/lab/tasks', {}, LIVE);
  return (
    <Section title={t('today')}>
      <Loaded query={tasks}>
        {({ now, today, next }) => (
          <>
            <TaskTable tasks={today} now={now} />
            {next.length > 0 && <Title order={3}>{t('next')}</Title>}
            {next.length > 0 && <TaskTable tasks={next} now={now} />}
          </>
        )}
      </Loaded>
    </Section>
  );
}

/** For the Today page of those who work in the lab. */
export function LabTodayCard(): ReactNode {
  const t = useTranslations('common');
  const enabled = useMay()('lab');
  const { data } = api.useQuery('get', '/api/v1/lab/tasks', {}, { ...LIVE, enabled });
  if (!enabled || !data || data.today.length === 0) return null;
  return (
    <Section
      title={t('nav.lab')}
      actions={data.today.length > SHOWN_ON_TODAY && <TextLink href="/lab">{t('seeAll')}</TextLink>}
    >
      <TaskTable tasks={data.today.slice(0, SHOWN_ON_TODAY)} now={data.now} />
    </Section>
  );
}
