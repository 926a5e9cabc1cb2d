'use client';

import { Button, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { AuditSection } from '@/audit/audit-section';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { Facts } from '@/kit/facts';
import { lotHref, TextLink, useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { testHref } from '../lab-page';
import { LabStatus } from '../marks';
import { Conditions } from './conditions';
import { useMayRequest } from './request-button';
import { AddTestsForm, AssumptionsForm, SignForm } from './request-forms';
import { RequestMarks } from './requests-page';

type Request = Schemas['LabRequest'];

const FORMS = { addTests: AddTestsForm, assumptions: AssumptionsForm, signReport: SignForm };

function TestsTable({ tests }: Pick<Request, 'tests'>): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  const say = useSentence();
  const placeOf = ({ unplaced, equipment, loadAt }: Request['tests'][number]): ReactNode =>
    unplaced ? (
      <Status tone="warn" label={say(unplaced)} />
    ) : (
      loadAt && (
        <>
          <Text size="sm" style={{ whiteSpace: 'nowrap' }}>
            {formats.time(loadAt)}
          </Text>
          <Text size="xs" c="dimmed">
            {equipment}
          </Text>
        </>
      )
    );
  return (
    <DataTable
      rows={tests}
      rowKey={({ id }) => id}
      empty={null}
      columns={[
        {
          title: t('lab.test.title'),
          cell: ({ id, definition }) => <TextLink href={testHref(id)}>{definition.title}</TextLink>,
        },
        {
          title: t('lab.conditions'),
          cell: ({ definition }) => <Conditions test={{ ...definition, method: undefined }} />,
        },
        { title: t('lab.fields.samples'), numeric: true, cell: ({ definition }) => definition.samples },
        { title: t('lab.loadAt'), cell: placeOf },
        { title: t('lab.doneAt'), nowrap: true, cell: ({ doneAt }) => doneAt && formats.time(doneAt) },
        { title: t('common.status'), cell: ({ status }) => <LabStatus state={status} /> },
      ]}
    />
  );
}

function RequestView({ request }: { request: Request }): ReactNode {
  const t = useTranslations('lab');
  const common = useTranslations('common');
  const formats = useFormats();
  const [opened, setOpened] = useState<keyof typeof FORMS>();
  const Form = opened && FORMS[opened];
  const { id, signed, openCount, testCount } = request;
  const mayChange = useMayRequest() && !signed;
  const button = (form: keyof typeof FORMS, variant = 'default'): ReactNode =>
    mayChange && (
      <Button variant={variant} onClick={() => setOpened(form)}>
        {t(`requests.${form}`)}
      </Button>
    );
  const actions = (
    <>
      {button('assumptions')}
      <Button component="a" href={`/api/v1/lab/requests/${id}/report`} variant={signed ? 'filled' : 'default'}>
        {t(signed ? 'requests.report' : 'requests.draft')}
      </Button>
      {openCount === 0 && testCount > 0 && button('signReport', 'filled')}
    </>
  );
  return (
    <Page
      title={`${request.code} ${t(`purposes.${request.purpose}`)}`}
      about={`${request.module} · ${request.supplier}`}
      marks={<RequestMarks request={request} />}
      actions={actions}
    >
      {request.tests.some(({ unplaced }) => unplaced?.code === 'awaits-plan') && (
        <Notice tone="warn" action={<TextLink href="/lab">{t('tabs.plan')}</TextLink>}>
          {t('requests.awaitsPlan')}
        </Notice>
      )}
      <Section title={t('requests.request')}>
        <Facts
          facts={[
            [
              common('lot'),
              <TextLink key="lot" href={lotHref(request.lotId)}>
                {request.lotNumber}
              </TextLink>,
            ],
            [t('requests.priority'), t(`priorities.${request.priority}`)],
            [t('requests.dueOn'), formats.day(request.dueAt)],
            [t('doneAt'), request.doneAt && formats.time(request.doneAt)],
            [t('requests.requested'), `${request.requestedBy}, ${formats.day(request.requestedAt)}`],
            ...request.signatures.map(({ name, signedAt }): [string, string] => [
              t('states.signed'),
              `${name}, ${formats.time(signedAt)}`,
            ]),
          ]}
        />
        {[request.note, request.signatures[0]?.reason].map(
          (text, index) =>
            text && (
              <Text key={index} size="sm">
                {text}
              </Text>
            ),
        )}
      </Section>
      <Section title={t('requests.tests')} actions={button('addTests')}>
        <TestsTable tests={request.tests} />
      </Section>
      <AuditSection subject="lab-request" subjectId={id} />
      {Form && <Form request={request} onClose={() => setOpened(undefined)} />}
    </Page>
  );
}

export function RequestPage(): ReactNode {
  const params = { path: { id: useIdParam() } };
  const query = api.useQuery('get', '/api/v1/lab/requests/{id}', { params }, { meta: { live: ['lab-plan'] } });
  return <Loaded query={query}>{(request) => <RequestView request={request} />}</Loaded>;
}
