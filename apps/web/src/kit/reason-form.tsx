import { Text, Textarea } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { FormModal } from './form-modal';

type ReasonFormProps = Omit<ComponentProps<typeof FormModal>, 'onSubmit' | 'children'> & {
  about: ReactNode;
  children?: ReactNode;
  onSubmit: (reason: string) => void;
};

export function ReasonForm({ about, children, onSubmit, ...modal }: ReasonFormProps): ReactNode {
  const t = useTranslations('common');
  const [reason, setReason] = useState('');
  return (
    <FormModal {...modal} onSubmit={() => onSubmit(reason)}>
      <Text size="sm">{about}</Text>
      {children}
      <Textarea
        name="reason"
        label={t('reason')}
        required
        data-autofocus={children ? undefined : true}
        data-longest={2000}
        value={reason}
        onChange={(event) => setReason(event.currentTarget.value)}
      />
    </FormModal>
  );
}
