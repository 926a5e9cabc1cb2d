import { Button, Code, Group, TextInput } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { FormModal } from '@/kit/form-modal';
import { Notice } from '@/kit/notice';
import type { Rig } from './use-rig';

export function TokenNotice({ token }: { token: string }): ReactNode {
  const t = useTranslations('rigs');
  return (
    <Notice tone="info">
      {t('tokenOnce')}
      <Code block my="xs">{`server:\n  url: ${location.origin}\n  token: ${token}`}</Code>
      <Code>panelgate rig agent --rig rig.yaml</Code>
    </Notice>
  );
}

export function AddRigForm({ onAdded, onClose }: { onAdded: (token: string) => void; onClose: () => void }): ReactNode {
  const t = useTranslations('rigs');
  const [name, setName] = useState('');
  const add = api.useMutation('post', '/api/v1/rigs', {
    onSuccess: ({ token }) => {
      onAdded(token);
      onClose();
    },
  });
  return (
    <FormModal
      title={t('add')}
      submitLabel={t('add')}
      mutation={add}
      onSubmit={() => add.mutate({ body: { name } })}
      onClose={onClose}
    >
      <TextInput
        label={t('name')}
        required
        data-autofocus
        value={name}
        onChange={(event) => setName(event.target.value)}
      />
    </FormModal>
  );
}

export function RigAdmin({ rig }: { rig: Rig }): ReactNode {
  const t = useTranslations('rigs');
  const router = useRouter();
  const [asked, setAsked] = useState<'renew' | 'retire'>();
  const close = (): void => setAsked(undefined);
  const actions = {
    renew: api.useMutation('post', '/api/v1/rigs/{id}/token', { onSuccess: close }),
    retire: api.useMutation('delete', '/api/v1/rigs/{id}', { onSuccess: () => router.push('/rigs') }),
  };
  return (
    <>
      {actions.renew.data && <TokenNotice token={actions.renew.data.token} />}
      <Group gap="xs">
        {(['renew', 'retire'] as const).map((action) => (
          <Button key={action} variant="default" onClick={() => setAsked(action)}>
            {t(action)}
          </Button>
        ))}
      </Group>
      {asked && (
        <FormModal
          title={rig.name}
          submitLabel={t(asked)}
          mutation={actions[asked]}
          onSubmit={() => actions[asked].mutate({ params: { path: { id: rig.id } } })}
          onClose={close}
        >
          {t(`${asked}Warning`)}
        </FormModal>
      )}
    </>
  );
}
