import { Button, Menu, PasswordInput, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import { IconLock, IconLogout, IconUser } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, http } from '@/api/client';
import { FormModal } from '@/kit/form-modal';
import { useProblemToast } from '@/kit/notice';
import { SignOutDialog } from '@/unsent/sign-out-dialog';
import { leaveWarned } from '@/unsent/unsent-units';
import { useBench } from '@/unsent/use-bench';
import { leaveIdleLots } from '@/unsent/use-station-reports';
import { NewPasswordInput } from './new-password-input';
import { useSessionQuery } from './session';

function PasswordForm({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations('identity');
  const change = api.useMutation('put', '/api/v1/session/password', { onSuccess: onClose });
  const form = useForm({ initialValues: { password: '', newPassword: '' } });
  return (
    <FormModal
      title={t('changePassword')}
      mutation={change}
      onSubmit={() => change.mutate({ body: form.values })}
      onClose={onClose}
    >
      <PasswordInput
        label={t('currentPassword')}
        required
        data-autofocus
        autoComplete="current-password"
        {...form.getInputProps('password')}
      />
      <NewPasswordInput label={t('newPassword')} required {...form.getInputProps('newPassword')} />
    </FormModal>
  );
}

export function AccountMenu(): ReactNode {
  const t = useTranslations('identity');
  const user = useSessionQuery().data?.user;
  const [changing, { open, close }] = useDisclosure();
  const [warning, warn] = useDisclosure();
  const { entries } = useBench();
  const showProblem = useProblemToast();
  // A full load, so that nothing of this user stays in memory for the next.
  const signOut = (): void =>
    void leaveIdleLots()
      .then(() => http.DELETE('/api/v1/session'))
      .then(() => leaveWarned('/sign-in'), showProblem);
  if (!user) return null;
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button
            variant="default"
            px="xs"
            miw={40}
            leftSection={<IconUser size={18} aria-hidden />}
            aria-label={t('account', { name: user.name })}
          >
            <Text span inherit truncate maw={{ base: 70, md: 170 }}>
              {user.name}
            </Text>
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{t(`roles.${user.role}`)}</Menu.Label>
          <Menu.Item leftSection={<IconLock size={16} />} onClick={open}>
            {t('changePassword')}
          </Menu.Item>
          <Menu.Item leftSection={<IconLogout size={16} />} onClick={entries.length > 0 ? warn.open : signOut}>
            {t('signOut')}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {warning && <SignOutDialog onSignOut={signOut} onClose={warn.close} />}
      {changing && <PasswordForm onClose={close} />}
    </>
  );
}
