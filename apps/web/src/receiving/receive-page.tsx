'use client';

import { useSearchParams } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { LinkButton } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Page } from '@/kit/page';
import { ReceiptForm } from './receipt-form';
import { type ReceivedLot, ReceivedLots } from './received-lots';

export function ReceivePage(): ReactNode {
  const t = useTranslations('receiving');
  const modules = api.useQuery('get', '/api/v1/modules');
  const suppliers = api.useQuery('get', '/api/v1/suppliers');
  const [received, setReceived] = useState<ReceivedLot[]>([]);
  const originalId = useSearchParams().get('resubmissionOf');
  const resubmitting = originalId !== null && received.length === 0;
  const original = api.useQuery(
    'get',
    '/api/v1/lots/{id}',
    { params: { path: { id: originalId ?? '' } } },
    { enabled: resubmitting },
  );
  const ready = modules.data && suppliers.data && (!resubmitting || original.data);
  const needed = {
    data: ready ? { modules: modules.data, suppliers: suppliers.data } : undefined,
    error: modules.error ?? suppliers.error ?? original.error,
    refetch: () => Promise.all([modules.refetch(), suppliers.refetch(), resubmitting && original.refetch()]),
  };
  const importLink = (
    <LinkButton href="/import" variant="default">
      {t('importFile')}
    </LinkButton>
  );
  return (
    <Page title={t('title')} actions={importLink}>
      <Loaded query={needed}>
        {(known) => (
          <ReceiptForm
            key={received.length}
            known={known}
            original={resubmitting ? original.data : undefined}
            supplier={received[0]?.supplier}
            onNext={(lot) => setReceived([lot, ...received])}
          />
        )}
      </Loaded>
      <ReceivedLots lots={received} />
    </Page>
  );
}
