'use client';

import { Button, Grid, NativeSelect, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { LinkButton } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Notice, useProblemToast } from '@/kit/notice';
import { Section } from '@/kit/page';
import { FastForward } from '../fast-forward';
import { LabPage } from '../lab-page';
import { RequestButton } from '../requests/request-button';
import { BookingDialog } from './booking-dialog';
import { CalendarDialog } from './calendar-dialog';
import { Gantt } from './gantt';
import type { Booking } from './gantt-bar';
import { ProposalDialog } from './proposal-dialog';
import { TasksCard } from './tasks-card';
import { UnplacedTests } from './unplaced-tests';

const WEEKS = [1, 2, 5, 13];

function Schedule({ plan }: { plan: Schemas['LabPlan'] }): ReactNode {
  const t = useTranslations('lab');
  const mayPlan = useMay()('lab');
  const onError = useProblemToast();
  const [weeks, setWeeks] = useState(5);
  const [opened, setOpened] = useState<Booking | 'calendar'>();
  const close = (): void => setOpened(undefined);
  const pin = api.useMutation('post', '/api/v1/lab/pins', { onError });
  const propose = api.useMutation('get', '/api/v1/lab/plan/proposal', { onError });
  const pinDropped = ({ tests }: Booking, equipmentId: string, loadAt: number): void =>
    pin.mutate({
      body: { testIds: tests.map(({ id }) => id), equipmentId, loadAt: new Date(loadAt).toISOString(), snap: true },
    });

  if (plan.equipment.length === 0) {
    return (
      <Notice tone="info" action={<LinkButton href="/lab/equipment">{t('tabs.equipment')}</LinkButton>}>
        {t('equipment.none')}
      </Notice>
    );
  }
  const waiting = plan.unplaced.filter(({ reason }) => reason.code === 'awaits-plan').length;
  const actions = (
    <>
      <NativeSelect
        aria-label={t('plan.zoom')}
        data={WEEKS.map((count) => ({ value: String(count), label: t('plan.weeks', { count }) }))}
        value={weeks}
        onChange={(event) => setWeeks(Number(event.currentTarget.value))}
      />
      <Button variant="default" onClick={() => setOpened('calendar')}>
        {t('feed.title')}
      </Button>
      {mayPlan && (
        <Button
          variant={waiting > 0 ? 'filled' : 'default'}
          loading={propose.isPending}
          onClick={() => propose.mutate({})}
        >
          {t('plan.preview')}
        </Button>
      )}
    </>
  );
  return (
    <Section title={t('tabs.plan')} actions={actions}>
      {waiting > 0 && <Notice tone="warn">{t('plan.waiting', { count: waiting })}</Notice>}
      <Gantt
        plan={plan}
        bookings={plan.bookings}
        days={7 * weeks}
        onOpen={setOpened}
        onPin={mayPlan ? pinDropped : undefined}
      />
      <Text size="xs" c="dimmed">
        {t('plan.legend')} {mayPlan && t('plan.dragHint')}
      </Text>
      {opened === 'calendar' && <CalendarDialog onClose={close} />}
      {typeof opened === 'object' && <BookingDialog booking={opened} equipment={plan.equipment} onClose={close} />}
      {propose.data && <ProposalDialog plan={plan} proposal={propose.data} days={7 * weeks} onClose={propose.reset} />}
    </Section>
  );
}

export function PlanPage(): ReactNode {
  const t = useTranslations('lab');
  const formats = useFormats();
  const query = api.useQuery('get', '/api/v1/lab/plan', {}, { meta: { live: ['lab-plan'] }, refetchInterval: 60_000 });
  const actions = (
    <>
      {query.data?.mayFastForward && <FastForward />}
      <RequestButton />
    </>
  );
  return (
    <LabPage
      tab="plan"
      actions={actions}
      about={query.data?.aheadMs ? t('clockAhead', { now: formats.time(query.data.now) }) : null}
    >
      <Loaded query={query}>
        {(plan) => (
          <>
            <Schedule plan={plan} />
            <Grid>
              <Grid.Col span={{ base: 12, lg: 7 }}>
                <TasksCard />
              </Grid.Col>
              <Grid.Col span={{ base: 12, lg: 5 }}>
                <Section title={t('plan.unplaced')}>
                  <UnplacedTests rows={plan.unplaced} />
                </Section>
              </Grid.Col>
            </Grid>
          </>
        )}
      </Loaded>
    </LabPage>
  );
}
