'use client';

import { Button, Code, Paper, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import type { Role } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { FormModal } from '@/kit/form-modal';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Page } from '@/kit/page';
import { Status } from '@/kit/status';
import { RoleSelect } from './role-select';

function TokenForm({ onCreated, onClose }: { onCreated: (secret: string) => void; onClose: () => void }): ReactNode {
  const t = useTranslations('identity');
  const create = api.useMutation('post', '/api/v1/tokens', {
    onSuccess: ({ secret }) => {
      onCreated(secret);
      onClose();
    },
  });
  const form = useForm<{ name: string; role: Role }>({ initialValues: { name: '', role: 'viewer' } });
  return (
    <FormModal
      title={t('createToken')}
      submitLabel={t('createToken')}
      mutation={create}
      onSubmit={() => create.mutate({ body: form.values })}
      onClose={onClose}
    >
      <TextInput label={t('tokenName')} required data-autofocus {...form.getInputProps('name')} />
      <RoleSelect {...form.getInputProps('role')} />
    </FormModal>
  );
}

function RevokeForm({ id, name, onClose }: { id: string; name: string; onClose: () => void }): ReactNode {
  const t = useTranslations('identity');
  const revoke = api.useMutation('delete', '/api/v1/tokens/{id}', { onSuccess: onClose });
  return (
    <FormModal
      title={name}
      submitLabel={t('revoke')}
      mutation={revoke}
      onSubmit={() => revoke.mutate({ params: { path: { id } } })}
      onClose={onClose}
    >
      {t('revokeWarning')}
    </FormModal>
  );
}

export function TokensPage(): ReactNode {
  const t = useTranslations('identity');
  const common = useTranslations('common');
  const formats = useFormats();
  const tokens = api.useQuery('get', '/api/v1/tokens');
  const [creating, { open, close }] = useDisclosure();
  const [secret, setSecret] = useState<string>();
  const [revoking, setRevoking] = useState<{ id: string; name: string }>();
  return (
    <Page
      title={common('nav.tokens')}
      about={t('tokensAbout')}
      actions={<Button onClick={open}>{t('createToken')}</Button>}
    >
      {secret && (
        <Notice tone="info">
          {t('secretOnce')} <Code style={{ userSelect: 'all' }}>{secret}</Code>
        </Notice>
      )}
      <Paper withBorder p="md">
        <Loaded query={tokens}>
          {(rows) => (
            <DataTable
              rows={rows}
              rowKey={(token) => token.id}
              empty={t('noTokens')}
              columns={[
                { title: t('tokenName'), cell: (token) => token.name },
                { title: t('role'), cell: (token) => t(`roles.${token.role}`) },
                { title: t('created'), cell: (token) => formats.time(token.createdAt) },
                {
                  title: common('actions'),
                  numeric: true,
                  cell: (token) =>
                    token.revoked ? (
                      <Status tone="neutral" label={t('revoked')} />
                    ) : (
                      <Button variant="default" size="xs" onClick={() => setRevoking(token)}>
                        {t('revoke')}
                      </Button>
                    ),
                },
              ]}
            />
          )}
        </Loaded>
      </Paper>
      {creating && <TokenForm onCreated={setSecret} onClose={close} />}
      {revoking && <RevokeForm id={revoking.id} name={revoking.name} onClose={() => setRevoking(undefined)} />}
    </Page>
  );
}
