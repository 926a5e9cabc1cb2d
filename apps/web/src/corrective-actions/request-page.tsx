'use client';

import { Button, Checkbox, Grid, Stack } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { AuditSection } from '@/audit/audit-section';
import { useMay } from '@/identity/session';
import { lotHref, TextLink, useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { SimulatedMark } from '@/kit/status';
import { supplierHref } from '@/suppliers/period';
import { DownloadButton } from '@/suppliers/period-bar';
import { Answer } from './answer';
import { Attachments } from './attachments';
import { Effectiveness } from './effectiveness';
import { Problem, Prose } from './problem';
import { type Request, RequestStatus } from './request-status';
import { ReviewButtons } from './review';
import { SupplierLinks } from './supplier-links';
import { TermsForm } from './terms-form';

function EditButton({ request }: { request: Request }): ReactNode {
  const t = useTranslations('common');
  const [editing, { open, close }] = useDisclosure();
  const amend = api.useMutation('patch', '/api/v1/corrective-actions/{id}', { onSuccess: close });
  return (
    <>
      <Button variant="default" size="xs" onClick={open}>
        {t('edit')}
      </Button>
      {editing && (
        <TermsForm
          title={t('edit')}
          terms={request}
          onlyChanges
          mutation={amend}
          onSubmit={(body) => amend.mutate({ params: { path: { id: request.id } }, body })}
          onClose={close}
        />
      )}
    </>
  );
}

function RequestView({ request }: { request: Request }): ReactNode {
  const t = useTranslations('suppliers.actions');
  const { id } = request;
  const path = `/api/v1/corrective-actions/${id}`;
  const engineer = useMay()('engineer');
  const editable = engineer && request.closedAt === null;
  const [shared, { toggle }] = useDisclosure();
  const answer = api.useMutation('patch', '/api/v1/corrective-actions/{id}/answer');
  return (
    <Page
      title={`SCAR-${request.number}`}
      about={
        <>
          <TextLink href={supplierHref(request.supplierId)}>{request.supplier}</TextLink> ·{' '}
          <TextLink href={lotHref(request.lotId)}>{request.lotNumber}</TextLink> ·{' '}
          {t('fromReport', { number: request.nonconformance.number })}
        </>
      }
      marks={
        <>
          <RequestStatus request={request} />
          {request.simulated && <SimulatedMark />}
        </>
      }
      actions={
        <>
          <DownloadButton href={`${path}/report`}>{t('pdf')}</DownloadButton>
          {engineer && <ReviewButtons request={request} />}
        </>
      }
    >
      {request.nonconformance.withdrawn && <Notice tone="warn">{t('withdrawn')}</Notice>}
      <Grid>
        <Grid.Col span={{ base: 12, lg: 7 }}>
          <Stack>
            <Problem request={request} actions={editable && <EditButton request={request} />} />
            <Answer
              request={request}
              onSave={editable ? (body) => answer.mutateAsync({ params: { path: { id } }, body }) : undefined}
            />
          </Stack>
        </Grid.Col>
        <Grid.Col span={{ base: 12, lg: 5 }}>
          <Stack>
            {engineer && <SupplierLinks request={request} mayMake={editable} />}
            <Effectiveness request={request} />
            {request.closingNote && (
              <Section title={t('steps.closing')}>
                <Prose>{request.closingNote}</Prose>
              </Section>
            )}
            <Attachments
              files={request.attachments}
              hrefOf={(file) => `${path}/attachments/${file}`}
              uploadTo={editable ? `${path}/attachments?shared=${shared}` : undefined}
            >
              <Checkbox label={t('share')} checked={shared} onChange={toggle} />
            </Attachments>
          </Stack>
        </Grid.Col>
      </Grid>
      <AuditSection subject="corrective-action" subjectId={id} />
    </Page>
  );
}

export function RequestPage(): ReactNode {
  const request = api.useQuery('get', '/api/v1/corrective-actions/{id}', { params: { path: { id: useIdParam() } } });
  return <Loaded query={request}>{(data) => <RequestView key={data.id} request={data} />}</Loaded>;
}
