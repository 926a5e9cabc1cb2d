import { Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { answerOf, api, http, type Schemas } from '@/api/client';
import { SigningPassword } from '@/identity/signing';
import { FormModal } from '@/kit/form-modal';
import { useEdit } from '@/api/use-edit';
import { NumberFields, numberIn } from '../number-fields';
import { type TestChoice, TestChooser } from './test-chooser';

interface RequestFormProps {
  request: Schemas['LabRequest'];
  onClose: () => void;
}

export function AddTestsForm({ request: { id, lotId }, onClose }: RequestFormProps): ReactNode {
  const t = useTranslations('lab.requests');
  const [choice, setChoice] = useState<TestChoice>({ tests: [], customTests: [] });
  const add = api.useMutation('post', '/api/v1/lab/requests/{id}/tests', { onSuccess: onClose });
  return (
    <FormModal
      title={t('addTests')}
      size="80%"
      mutation={add}
      onSubmit={() => add.mutate({ params: { path: { id } }, body: choice })}
      onClose={onClose}
    >
      <TestChooser lotId={lotId} choice={choice} onChange={setChoice} />
    </FormModal>
  );
}

export function AssumptionsForm({ request: { id, assumptions }, onClose }: RequestFormProps): ReactNode {
  const t = useTranslations('lab.assumptions');
  type Name = keyof typeof assumptions;
  const names = Object.keys(assumptions) as Name[];
  const form = useForm({ initialValues: Object.fromEntries(names.map((name) => [name, String(assumptions[name])])) });
  const save = useEdit({
    opened: assumptions,
    read: async () => (await answerOf(http.GET('/api/v1/lab/requests/{id}', { params: { path: { id } } }))).assumptions,
    write: (body) => answerOf(http.PUT('/api/v1/lab/requests/{id}/assumptions', { params: { path: { id } }, body })),
    onSaved: onClose,
  });
  const submit = (): void => {
    const entered = Object.fromEntries(Object.entries(form.values).map(([name, text]) => [name, numberIn(text)]));
    save.mutate({ ...assumptions, ...entered });
  };
  return (
    <FormModal title={t('title')} size="lg" mutation={save} onSubmit={submit} onClose={onClose}>
      <Text size="sm">{t('about')}</Text>
      <NumberFields names={names} labelOf={(name) => t(name)} form={form} />
    </FormModal>
  );
}

export function SignForm({ request: { id, code, outcome }, onClose }: RequestFormProps): ReactNode {
  const t = useTranslations('lab');
  const form = useForm({ initialValues: { password: '', reason: '' } });
  const sign = api.useMutation('post', '/api/v1/lab/requests/{id}/signature', { onSuccess: onClose });
  const { password, reason } = form.values;
  const submit = (): void =>
    sign.mutate({ params: { path: { id } }, body: { password, reason: reason.trim() || undefined } });
  return (
    <FormModal
      title={t('requests.signReport')}
      submitLabel={t('requests.sign')}
      mutation={sign}
      onSubmit={submit}
      onClose={onClose}
    >
      <Text size="sm">{t('requests.signAbout', { code, outcome: t(`states.${outcome}`) })}</Text>
      <Textarea label={t('note')} data-longest={2000} {...form.getInputProps('reason')} />
      <SigningPassword data-autofocus {...form.getInputProps('password')} />
    </FormModal>
  );
}
