import { Button, Checkbox, Code, Stack, Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { DataTable, Pager } from '@/kit/data-table';
import { ListExports } from '@/kit/list-exports';
import { Loaded } from '@/kit/loaded';
import { useProblemToast } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { useListAddress } from '@/kit/use-list-address';

type Delivery = Schemas['WebhookDelivery'];

const STATUS_TONES = { pending: 'neutral', delivered: 'good', failed: 'bad' } as const;

function Attempts({ delivery: { attempts, body, nextAttemptAt } }: { delivery: Delivery }): ReactNode {
  const t = useTranslations('webhooks');
  const formats = useFormats();
  const outcome = ({ httpStatus, failure }: Delivery['attempts'][number]): string => {
    const key = `failures.${failure}` as Parameters<typeof t>[0];
    return failure === null ? `HTTP ${httpStatus}` : t.has(key) ? t(key) : failure;
  };
  const last = attempts.at(-1);
  return (
    <details>
      <summary>
        {last ? t('attemptSummary', { count: attempts.length, outcome: outcome(last) }) : t('queued')}
        {nextAttemptAt && ` · ${t('nextAttempt', { time: formats.time(nextAttemptAt) })}`}
      </summary>
      {attempts.map((attempt) => (
        <Text key={attempt.at} size="xs">
          {formats.time(attempt.at)} · {outcome(attempt)} · {attempt.durationMs} ms
        </Text>
      ))}
      <Code block style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
        {JSON.stringify(JSON.parse(body), null, 2)}
      </Code>
    </details>
  );
}

export function DeliveryLog(): ReactNode {
  const t = useTranslations('webhooks');
  const common = useTranslations('common');
  const formats = useFormats();
  const { page, setPage, filter: linked, setFilter } = useListAddress();
  const query = { page, status: linked('status') === 'failed' ? ('failed' as const) : undefined };
  const deliveries = api.useQuery(
    'get',
    '/api/v1/webhook-deliveries',
    { params: { query: { ...query, pageSize: 20 } } },
    { placeholderData: keepPreviousData, meta: { live: ['webhook-delivery'] } },
  );
  const resend = api.useMutation('post', '/api/v1/webhook-deliveries/{id}/resend', { onError: useProblemToast() });
  const filter = (
    <Checkbox
      label={t('onlyFailed')}
      checked={query.status === 'failed'}
      onChange={(event) => setFilter('status', event.currentTarget.checked ? 'failed' : '')}
    />
  );
  const resendButton = ({ id }: Delivery): ReactNode => (
    <Button variant="default" size="xs" onClick={() => resend.mutate({ params: { path: { id } } })}>
      {t('resend')}
    </Button>
  );
  return (
    <Section title={t('deliveries')} actions={filter}>
      <Loaded query={deliveries}>
        {({ items, hasMore }) => (
          <Stack gap="xs">
            <DataTable
              rows={items}
              rowKey={({ id }) => id}
              empty={t('noDeliveries')}
              columns={[
                { title: t('time'), nowrap: true, cell: ({ createdAt }) => formats.time(createdAt) },
                { title: t('receiver'), cell: ({ endpoint }) => endpoint.name },
                { title: t('event'), nowrap: true, cell: ({ event }) => event },
                {
                  title: common('status'),
                  cell: ({ status }) => <Status tone={STATUS_TONES[status]} label={t(`statuses.${status}`)} />,
                },
                { title: t('attempts'), cell: (delivery) => <Attempts delivery={delivery} /> },
                { title: common('actions'), numeric: true, cell: resendButton },
              ]}
            />
            <Pager page={page} hasMore={hasMore} onChange={setPage} />
            {items.length > 0 && <ListExports path="/api/v1/webhook-deliveries" query={query} />}
          </Stack>
        )}
      </Loaded>
    </Section>
  );
}
