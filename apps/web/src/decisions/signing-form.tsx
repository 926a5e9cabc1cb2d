import { Fieldset, PasswordInput, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSessionQuery } from '@/identity/session';
import { SigningPassword } from '@/identity/signing';
import { FormModal } from '@/kit/form-modal';

export interface Signed {
  reason: string | undefined;
  password: string;
  countersign?: { username: string; password: string };
}

export interface SigningFormProps {
  title: string;
  /** What the signature will mean. */
  submitLabel: string;
  reasonRequired: boolean;
  /** One signature is enough, whatever the plant asks for lots. */
  alone?: boolean;
  blocked?: boolean;
  mutation: { isPending: boolean; error: unknown };
  onSign: (signed: Signed) => void;
  onClose: () => void;
  children?: ReactNode;
}

/** Ends a form with the reason, the signer's password and, where the plant asks for one, a second person's. */
export function SigningForm({ reasonRequired, alone, onSign, children, ...modal }: SigningFormProps): ReactNode {
  const t = useTranslations();
  const twoSign = useSessionQuery().data?.plant?.secondPerson === 'countersign' && !alone;
  const form = useForm({ initialValues: { reason: '', password: '', countersign: { username: '', password: '' } } });
  const submit = (): void => {
    const { reason, password, countersign } = form.values;
    onSign({ reason: reason.trim() || undefined, password, ...(twoSign && { countersign }) });
  };
  return (
    <FormModal {...modal} size="lg" onSubmit={submit}>
      {children}
      <Textarea
        label={t('common.reason')}
        required={reasonRequired}
        data-longest={2000}
        data-autofocus={reasonRequired || undefined}
        {...form.getInputProps('reason')}
      />
      <SigningPassword data-autofocus {...form.getInputProps('password')} />
      {twoSign && (
        <Fieldset legend={t('decisions.secondSigner')}>
          <TextInput
            label={t('identity.username')}
            required
            autoComplete="off"
            {...form.getInputProps('countersign.username')}
          />
          <PasswordInput
            label={t('identity.password')}
            required
            autoComplete="off"
            {...form.getInputProps('countersign.password')}
          />
        </Fieldset>
      )}
    </FormModal>
  );
}
