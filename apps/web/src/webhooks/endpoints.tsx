import { Button, Code, Group, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { DataTable } from '@/kit/data-table';
import { Loaded } from '@/kit/loaded';
import { Notice, useProblemToast } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { type Endpoint, EndpointForm, RemoveForm, RenewForm } from './endpoint-forms';

type Dialog = { kind: 'add' } | { kind: 'edit' | 'renew' | 'remove'; endpoint: Endpoint };

const STATE_TONES = { active: 'good', paused: 'neutral', gone: 'bad' } as const;

function Actions({ endpoint, onDialog }: { endpoint: Endpoint; onDialog: (dialog: Dialog) => void }): ReactNode {
  const t = useTranslations('webhooks');
  const common = useTranslations('common');
  const onError = useProblemToast();
  const test = api.useMutation('post', '/api/v1/webhooks/{id}/test', { onError });
  const change = api.useMutation('patch', '/api/v1/webhooks/{id}', { onError });
  const params = { path: { id: endpoint.id } };
  const active = endpoint.state === 'active';
  const actions: [label: string, act: () => void][] = [
    [t('test'), () => test.mutate({ params })],
    [t(active ? 'pause' : 'resume'), () => change.mutate({ params, body: { state: active ? 'paused' : 'active' } })],
    [common('edit'), () => onDialog({ kind: 'edit', endpoint })],
    [t('renew'), () => onDialog({ kind: 'renew', endpoint })],
    [common('remove'), () => onDialog({ kind: 'remove', endpoint })],
  ];
  return (
    <Group gap={6} justify="flex-end">
      {actions.map(([label, act], place) => (
        <Button key={place} variant="default" size="xs" onClick={act}>
          {label}
        </Button>
      ))}
    </Group>
  );
}

export function Endpoints(): ReactNode {
  const t = useTranslations('webhooks');
  const common = useTranslations('common');
  const endpoints = api.useQuery('get', '/api/v1/webhooks');
  const [dialog, setDialog] = useState<Dialog>();
  const [secret, setSecret] = useState<string>();
  const onClose = (): void => setDialog(undefined);
  const onSecret = (issued: string): void => {
    setSecret(issued);
    onClose();
  };
  const receiver = ({ name, url }: Endpoint): ReactNode => (
    <>
      {name}
      <Text size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
        {url}
      </Text>
    </>
  );
  return (
    <Section title={t('receivers')} actions={<Button onClick={() => setDialog({ kind: 'add' })}>{t('add')}</Button>}>
      {secret && (
        <Notice tone="info">
          {t('secretOnce')} <Code style={{ userSelect: 'all' }}>{secret}</Code>
        </Notice>
      )}
      <Loaded query={endpoints}>
        {(rows) => (
          <DataTable
            rows={rows}
            rowKey={({ id }) => id}
            empty={t('noReceivers')}
            columns={[
              { title: t('receiver'), cell: receiver },
              { title: t('events'), cell: ({ events }) => events.join(', ') },
              {
                title: common('status'),
                cell: ({ state }) => <Status tone={STATE_TONES[state]} label={t(`states.${state}`)} />,
              },
              {
                title: common('actions'),
                numeric: true,
                cell: (endpoint) => <Actions endpoint={endpoint} onDialog={setDialog} />,
              },
            ]}
          />
        )}
      </Loaded>
      {dialog?.kind === 'add' && <EndpointForm onSecret={onSecret} onClose={onClose} />}
      {dialog?.kind === 'edit' && <EndpointForm endpoint={dialog.endpoint} onSecret={onSecret} onClose={onClose} />}
      {dialog?.kind === 'renew' && <RenewForm endpoint={dialog.endpoint} onSecret={onSecret} onClose={onClose} />}
      {dialog?.kind === 'remove' && <RemoveForm endpoint={dialog.endpoint} onClose={onClose} />}
    </Section>
  );
}
