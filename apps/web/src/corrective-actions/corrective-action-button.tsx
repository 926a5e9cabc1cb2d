import { Button } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useMay } from '@/identity/session';
import { LinkButton } from '@/kit/links';
import { requestHref } from './request-status';
import { TermsForm } from './terms-form';

/** Leads to a nonconformance's latest corrective action, and offers a new one unless that is under way or has worked. */
export function CorrectiveActionButton({ nonconformanceId }: { nonconformanceId: string }): ReactNode {
  const t = useTranslations('suppliers.actions');
  const router = useRouter();
  const mayRequest = useMay()('engineer');
  const [asking, { open, close }] = useDisclosure();
  const known = api.useQuery('get', '/api/v1/corrective-actions', {
    params: { query: { nonconformanceId, pageSize: 1 } },
  }).data;
  const request = api.useMutation('post', '/api/v1/corrective-actions', {
    onSuccess: ({ id }) => router.push(requestHref(id)),
  });
  const latest = known?.items[0];
  const wanted = known && (!latest || latest.status === 'cancelled' || latest.effective === false);
  return (
    <>
      {latest && (
        <LinkButton href={requestHref(latest.id)} variant="default" size="xs">{`SCAR-${latest.number}`}</LinkButton>
      )}
      {wanted && mayRequest && (
        <Button variant="default" size="xs" onClick={open}>
          {t('request')}
        </Button>
      )}
      {asking && (
        <TermsForm
          title={t('request')}
          terms={{}}
          mutation={request}
          onSubmit={(terms) => request.mutate({ body: { nonconformanceId, ...terms } })}
          onClose={close}
        />
      )}
    </>
  );
}
