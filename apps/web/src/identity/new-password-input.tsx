import { PasswordInput, type PasswordInputProps } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';

export function NewPasswordInput(props: PasswordInputProps): ReactNode {
  const t = useTranslations('identity');
  return (
    <PasswordInput
      label={t('password')}
      description={t('passwordRule')}
      minLength={10}
      autoComplete="new-password"
      {...props}
    />
  );
}
