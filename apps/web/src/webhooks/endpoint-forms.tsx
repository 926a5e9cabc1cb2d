import { Checkbox, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { FormModal } from '@/kit/form-modal';
import { changedFields } from '@/api/edits';

export type Endpoint = Schemas['WebhookEndpoint'];
type Fields = Pick<Endpoint, 'name' | 'url' | 'events'>;

/** Catalogue keys cannot hold a dot. */
const EVENT_KEYS = {
  'lot.received': 'received',
  'lot.decided': 'decided',
  'lot.sorted': 'sorted',
  'lot.reopened': 'reopened',
  'lot.corrected': 'corrected',
  'lot.cancelled': 'cancelled',
  'stock.moved': 'moved',
  'supplier.warning': 'warning',
} as const satisfies Record<Endpoint['events'][number], string>;

const NEW_ENDPOINT: Fields = {
  name: '',
  url: '',
  events: ['lot.decided', 'lot.sorted', 'lot.reopened', 'stock.moved'],
};

interface FormProps {
  endpoint: Endpoint;
  onSecret: (secret: string) => void;
  onClose: () => void;
}

/** Adds a webhook, or changes `endpoint`. */
export function EndpointForm({
  endpoint,
  onSecret,
  onClose,
}: Omit<FormProps, 'endpoint'> & { endpoint?: Endpoint }): ReactNode {
  const t = useTranslations('webhooks');
  const add = api.useMutation('post', '/api/v1/webhooks', { onSuccess: ({ secret }) => onSecret(secret) });
  const change = api.useMutation('patch', '/api/v1/webhooks/{id}', { onSuccess: onClose });
  const { name, url, events } = endpoint ?? NEW_ENDPOINT;
  const form = useForm<Fields>({ initialValues: { name, url, events } });
  const [opened] = useState(form.values);
  const submit = (): void => {
    if (endpoint) change.mutate({ params: { path: { id: endpoint.id } }, body: changedFields(opened, form.values) });
    else add.mutate({ body: form.values });
  };
  return (
    <FormModal
      title={endpoint?.name ?? t('add')}
      mutation={endpoint ? change : add}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextInput label={t('name')} required data-autofocus {...form.getInputProps('name')} />
      <TextInput label={t('url')} type="url" required {...form.getInputProps('url')} />
      <Checkbox.Group label={t('events')} {...form.getInputProps('events')}>
        {Object.entries(EVENT_KEYS).map(([event, key]) => (
          <Checkbox key={event} value={event} label={t(`eventNames.${key}`)} description={event} mt="xs" />
        ))}
      </Checkbox.Group>
    </FormModal>
  );
}

export function RenewForm({ endpoint: { id, name }, onSecret, onClose }: FormProps): ReactNode {
  const t = useTranslations('webhooks');
  const renew = api.useMutation('post', '/api/v1/webhooks/{id}/secret', {
    onSuccess: ({ secret }) => onSecret(secret),
  });
  return (
    <FormModal
      title={name}
      submitLabel={t('renew')}
      mutation={renew}
      onSubmit={() => renew.mutate({ params: { path: { id } } })}
      onClose={onClose}
    >
      {t('renewWarning')}
    </FormModal>
  );
}

export function RemoveForm({ endpoint: { id, name }, onClose }: Omit<FormProps, 'onSecret'>): ReactNode {
  const t = useTranslations('webhooks');
  const common = useTranslations('common');
  const remove = api.useMutation('delete', '/api/v1/webhooks/{id}', { onSuccess: onClose });
  return (
    <FormModal
      title={name}
      submitLabel={common('remove')}
      mutation={remove}
      onSubmit={() => remove.mutate({ params: { path: { id } } })}
      onClose={onClose}
    >
      {t('removeWarning')}
    </FormModal>
  );
}
