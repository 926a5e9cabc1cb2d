import { PasswordInput, type PasswordInputProps } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSessionQuery } from './session';

/** The last field of a form that is signed. */
export function SigningPassword(props: PasswordInputProps): ReactNode {
  const t = useTranslations('identity');
  const session = useSessionQuery().data;
  const demoPassword = session?.demoAccounts[0]?.password;
  const description = `${t('signingAs', { name: session?.user?.name ?? '' })} ${demoPassword ? t('demoPassword', { password: demoPassword }) : ''}`;
  return <PasswordInput label={t('yourPassword')} description={description} required autoComplete="off" {...props} />;
}
