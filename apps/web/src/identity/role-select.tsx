import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import { ROLES } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';

export function RoleSelect(props: NativeSelectProps): ReactNode {
  const t = useTranslations('identity');
  const data = ROLES.map((role) => ({ value: role, label: `${t(`roles.${role}`)}: ${t(`rolesMay.${role}`)}` }));
  return <NativeSelect label={t('role')} data={data} {...props} />;
}
