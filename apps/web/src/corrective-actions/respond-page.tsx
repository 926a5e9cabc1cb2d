'use client';

import { Container, Group, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Page } from '@/kit/page';
import { SimulatedMark } from '@/kit/status';
import { Brand } from '@/shell/brand';
import { Preferences } from '@/shell/preferences';
import { withQuery } from '@/suppliers/period';
import { Answer } from './answer';
import { Attachments } from './attachments';
import { Problem } from './problem';
import { RequestStatus, type SharedRequest } from './request-status';

const ATTACHMENTS = '/api/v1/supplier-link/attachments';

function Respond({ request, token }: { request: SharedRequest; token: string }): ReactNode {
  const t = useTranslations('suppliers.actions');
  const answer = api.useMutation('patch', '/api/v1/supplier-link/answer');
  return (
    <Page
      title={t('title', { number: request.number })}
      about={t('fromTo', { plant: request.plant, supplier: request.supplier })}
      marks={
        <>
          <RequestStatus request={request} />
          {request.simulated && <SimulatedMark />}
        </>
      }
    >
      <Problem request={request} />
      <Answer request={request} onSave={(body) => answer.mutateAsync({ params: { query: { token } }, body })} />
      {request.status === 'answered' && <Notice tone="good">{t('thanks', { owner: request.owner })}</Notice>}
      <Attachments
        files={request.attachments}
        hrefOf={(id) => withQuery(`${ATTACHMENTS}/${id}`, { token })}
        uploadTo={request.status === 'closed' ? undefined : withQuery(ATTACHMENTS, { token })}
      />
    </Page>
  );
}

/** The supplier's page. It stands outside the plant's shell, and leads nowhere else. */
export function RespondPage(): ReactNode {
  const token = useIdParam('token');
  const request = api.useQuery('get', '/api/v1/supplier-link', { params: { query: { token } } });
  return (
    <Container component="main" size="md" py="md">
      <Stack>
        <Group justify="space-between">
          <Brand />
          <Preferences />
        </Group>
        <Loaded query={request}>{(data) => <Respond request={data} token={token} />}</Loaded>
      </Stack>
    </Container>
  );
}
