'use client';

import { Button, Checkbox, Paper, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { DataTable } from '@/kit/data-table';
import { FormModal } from '@/kit/form-modal';
import { Loaded } from '@/kit/loaded';
import { Page } from '@/kit/page';
import { Status } from '@/kit/status';
import { changedFields } from '@/api/edits';
import { NewPasswordInput } from './new-password-input';
import { RoleSelect } from './role-select';

type User = Schemas['User'];

const NEW_USER: User = { id: '', username: '', name: '', role: 'inspector', disabled: false };

function UserForm({ user, onClose }: { user: User; onClose: () => void }): ReactNode {
  const t = useTranslations('identity');
  const isNew = user === NEW_USER;
  const create = api.useMutation('post', '/api/v1/users', { onSuccess: onClose });
  const edit = api.useMutation('patch', '/api/v1/users/{id}', { onSuccess: onClose });
  const form = useForm({ initialValues: { ...user, password: '' } });
  const submit = (): void => {
    const { id, username, name, role, disabled, password } = form.values;
    if (isNew) create.mutate({ body: { username, name, role, password } });
    else
      edit.mutate({
        params: { path: { id } },
        body: { ...changedFields(user, { name, role, disabled }), password: password || undefined },
      });
  };
  return (
    <FormModal
      title={isNew ? t('addUser') : user.name}
      mutation={isNew ? create : edit}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextInput
        label={t('fullName')}
        description={t('fullNameHint')}
        required
        data-autofocus
        {...form.getInputProps('name')}
      />
      <TextInput
        label={t('username')}
        required
        disabled={!isNew}
        autoComplete="off"
        {...form.getInputProps('username')}
      />
      <RoleSelect {...form.getInputProps('role')} />
      <NewPasswordInput
        label={t(isNew ? 'password' : 'newPassword')}
        required={isNew}
        {...form.getInputProps('password')}
      />
      {!isNew && <Checkbox label={t('disableUser')} {...form.getInputProps('disabled', { type: 'checkbox' })} />}
    </FormModal>
  );
}

export function UsersPage(): ReactNode {
  const t = useTranslations('identity');
  const common = useTranslations('common');
  const users = api.useQuery('get', '/api/v1/users');
  const [editing, setEditing] = useState<User>();
  return (
    <Page
      title={common('nav.users')}
      about={t('usersAbout')}
      actions={<Button onClick={() => setEditing(NEW_USER)}>{t('addUser')}</Button>}
    >
      <Paper withBorder p="md">
        <Loaded query={users}>
          {(rows) => (
            <DataTable
              rows={rows}
              rowKey={(user) => user.id}
              empty={common('none')}
              columns={[
                { title: t('fullName'), cell: (user) => user.name },
                { title: t('username'), cell: (user) => user.username },
                { title: t('role'), cell: (user) => t(`roles.${user.role}`) },
                {
                  title: common('status'),
                  cell: (user) => (user.disabled ? <Status tone="warn" label={t('disabled')} /> : t('active')),
                },
                {
                  title: common('actions'),
                  numeric: true,
                  cell: (user) => (
                    <Button variant="default" size="xs" onClick={() => setEditing(user)}>
                      {common('edit')}
                    </Button>
                  ),
                },
              ]}
            />
          )}
        </Loaded>
      </Paper>
      {editing && <UserForm user={editing} onClose={() => setEditing(undefined)} />}
    </Page>
  );
}
