'use client';

import { Button, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { AuditSection } from '@/audit/audit-section';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { Facts } from '@/kit/facts';
import { TextLink, useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { SimulatedMark } from '@/kit/status';
import { FastForward } from '../fast-forward';
import { requestHref } from '../lab-page';
import { LabStatus } from '../marks';
import { Conditions } from '../requests/conditions';
import { useMayRequest } from '../requests/request-button';
import { AnalysisCard } from './analysis-card';
import { RunCard } from './run-card';
import { SamplesCard } from './samples-card';
import { CancelForm, ConcludeForm, LoadForm, type Test, UnloadForm } from './test-forms';

const FORMS = { load: LoadForm, unload: UnloadForm, conclude: ConcludeForm, cancel: CancelForm };
type Step = keyof typeof FORMS;

function stepsOf({ status, samples, definition }: Test): Step[] {
  const inTest = samples.filter(({ withdrawn }) => withdrawn === null);
  const hasFailed = inTest.some(({ verdict }) => verdict === 'fail');
  if (status === 'running') return ['unload'];
  if (status === 'recovering')
    return inTest.every(({ verdict }) => verdict === 'pass' || verdict === 'fail') ? ['conclude'] : [];
  if (status !== 'waiting') return [];
  const isReady = inTest.filter(({ readOuts }) => readOuts[0]?.state === 'complete').length === definition.samples;
  return [...(hasFailed ? (['conclude'] as const) : []), ...(isReady ? (['load'] as const) : [])];
}

/** What is to happen next, in a sentence. */
function Guidance({ test }: { test: Test }): ReactNode {
  const t = useTranslations('lab.next');
  const formats = useFormats();
  const say = useSentence();
  const { status, now, unplaced, equipment, loadAt, inspectAt, doneAt, nonconformance } = test;
  const [step] = stepsOf(test);
  if (status === 'cancelled') return <Notice tone="neutral">{test.note}</Notice>;
  if (nonconformance)
    return (
      <Notice tone="bad">
        <TextLink href="/nonconformances">{t('nonconformance', { number: nonconformance })}</TextLink>
      </Notice>
    );
  if (unplaced) return <Notice tone="warn">{t('unplaced', { reason: say(unplaced) })}</Notice>;
  if (status === 'waiting' && loadAt) {
    return (
      <Notice tone="info">
        {t(step ? 'load' : 'prepare', { equipment: equipment ?? '', at: formats.time(loadAt) })}
      </Notice>
    );
  }
  if (status !== 'recovering' || !inspectAt || !doneAt) return null;
  if (step) return <Notice tone="info">{t('conclude')}</Notice>;
  const window = { from: formats.time(inspectAt), to: formats.time(doneAt) };
  return (
    <Notice tone={now > doneAt ? 'warn' : 'info'}>
      {t(now < inspectAt ? 'recover' : now > doneAt ? 'overdue' : 'inspect', window)}
    </Notice>
  );
}

function TestView({ test }: { test: Test }): ReactNode {
  const t = useTranslations('lab');
  const formats = useFormats();
  const mayWork = useMay()('lab');
  const [opened, setOpened] = useState<Step>();
  const Form = opened && FORMS[opened];
  const { id, definition, request, status, stage } = test;
  const mayCancel = useMayRequest() && stage !== null && status !== 'running';
  const isEarly = test.runs.at(-1)?.exposure?.completeAt === null && status === 'running';
  const button = (step: Step): ReactNode => (
    <Button key={step} variant={step === 'cancel' || isEarly ? 'default' : 'filled'} onClick={() => setOpened(step)}>
      {t(`test.${step}`)}
    </Button>
  );
  return (
    <Page
      title={definition.title}
      about={
        <>
          <TextLink href={requestHref(request.id)}>{request.code}</TextLink> · {request.module} · {request.supplier} ·{' '}
          {request.lotNumber}
        </>
      }
      marks={
        <>
          <LabStatus state={status} />
          {test.simulated && <SimulatedMark />}
        </>
      }
      actions={
        <>
          {test.mayFastForward && stage !== null && <FastForward testId={id} />}
          {mayCancel && button('cancel')}
          {mayWork && stepsOf(test).map(button)}
        </>
      }
    >
      <Guidance test={test} />
      <Section title={t('conditions')}>
        <Text fw={600}>
          <Conditions test={definition} />
        </Text>
        <Facts
          facts={[
            [
              t('test.source'),
              definition.source ? t('test.datasheet', { section: definition.source.section }) : t('test.custom'),
            ],
            [t('fields.samples'), definition.samples],
            [t('recovery'), t('hoursRange', definition.recoveryHours)],
            [t('fields.readOutEveryHours'), definition.readOutEveryHours],
            [t('requests.dueOn'), formats.day(request.dueAt)],
            [t('doneAt'), test.doneAt && formats.time(test.doneAt)],
          ]}
        />
        <Text size="sm" c="dimmed">
          {t('test.criteria', {
            criteria: definition.rules.criteria.join(' '),
            ratio: definition.rules.failsAtCurrentRatio,
          })}
        </Text>
      </Section>
      {test.runs.map((run) => (
        <RunCard key={run.id} run={run} />
      ))}
      <SamplesCard test={test} />
      {test.samples.some(({ readOuts }) => readOuts.some(({ verdict }) => verdict)) && <AnalysisCard testId={id} />}
      <AuditSection subject="lab-test" subjectId={id} />
      {Form && <Form test={test} onClose={() => setOpened(undefined)} />}
    </Page>
  );
}

export function TestPage(): ReactNode {
  const params = { path: { id: useIdParam() } };
  const query = api.useQuery(
    'get',
    '/api/v1/lab/tests/{id}',
    { params },
    { meta: { live: ['lab-log', 'lab-plan'] }, refetchInterval: 60_000 },
  );
  return <Loaded query={query}>{(test) => <TestView key={test.id} test={test} />}</Loaded>;
}
