import { Button, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { useMay } from '@/identity/session';
import { TextLink } from '@/kit/links';
import { Notice, useProblemToast } from '@/kit/notice';
import { Section } from '@/kit/page';
import { useListAddress } from '@/kit/use-list-address';
import { Pager } from '@/kit/data-table';
import { ListExports } from '@/kit/list-exports';
import { supplierHref } from './period';

const SHOWN = 8;

/** Nothing while there is no warning. Acknowledging one makes room for the next. */
export function Warnings({ status, supplierId }: { status: 'new' | 'standing'; supplierId?: string }): ReactNode {
  const t = useTranslations('suppliers.warnings');
  const say = useSentence();
  const mayAcknowledge = useMay()('engineer');
  const { page, setPage } = useListAddress('warningsPage');
  const query = { status, supplierId, page, pageSize: status === 'new' ? SHOWN : undefined };
  const warnings = api.useQuery('get', '/api/v1/supplier-warnings', { params: { query } }).data;
  const acknowledge = api.useMutation('post', '/api/v1/supplier-warnings/{id}/acknowledgement', {
    onError: useProblemToast(),
  });
  if (!warnings || (page === 1 && warnings.items.length === 0)) return null;

  const button = (id: string): ReactNode => (
    <Button
      variant="default"
      size="compact-sm"
      flex="none"
      onClick={() => acknowledge.mutate({ params: { path: { id } } })}
    >
      {t('acknowledge')}
    </Button>
  );
  return (
    <Section title={t('title')}>
      {warnings.items.map((warning) => (
        <Notice key={warning.id} tone="warn" action={mayAcknowledge && !warning.acknowledgedBy && button(warning.id)}>
          <Text inherit>
            <TextLink href={supplierHref(warning.supplierId, { module: warning.module, from: warning.since })}>
              {supplierId ? warning.module : `${warning.supplier} · ${warning.module}`}
            </TextLink>
            <br />
            {say(warning)} {warning.acknowledgedBy && t('acknowledgedBy', { name: warning.acknowledgedBy })}
          </Text>
        </Notice>
      ))}
      <Pager page={page} hasMore={warnings.hasMore} onChange={setPage} />
      <ListExports path="/api/v1/supplier-warnings" query={query} />
    </Section>
  );
}

export function WarningsCard(): ReactNode {
  return <Warnings status="new" />;
}
