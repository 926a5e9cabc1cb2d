import { Checkbox, NativeSelect, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { isClimate } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { FormModal } from '@/kit/form-modal';
import { Notice } from '@/kit/notice';
import { ReasonForm } from '@/kit/reason-form';
import { TimeInput, usePlantTime } from '../time-input';

export type Test = Schemas['LabTest'];

export interface TestFormProps {
  test: Test;
  onClose: () => void;
}

export function LoadForm({ test, onClose }: TestFormProps): ReactNode {
  const t = useTranslations('lab');
  const { toInstant } = usePlantTime();
  const equipment = api.useQuery('get', '/api/v1/lab/equipment').data?.items.filter(({ retired }) => !retired) ?? [];
  const companions = test.plannedBooking?.tests.filter(({ id }) => id !== test.id) ?? [];
  const form = useForm({
    initialValues: {
      equipmentId: test.plannedBooking?.equipmentId ?? '',
      others: companions.map(({ id }) => id),
      delayStart: true,
      loadedAt: '',
    },
  });
  const load = api.useMutation('post', '/api/v1/lab/runs', { onSuccess: onClose });
  const { equipmentId, others, delayStart, loadedAt } = form.values;
  const submit = (): void =>
    load.mutate({ body: { equipmentId, testIds: [test.id, ...others], delayStart, loadedAt: toInstant(loadedAt) } });
  return (
    <FormModal title={t('test.load')} submitLabel={t('test.start')} mutation={load} onSubmit={submit} onClose={onClose}>
      <NativeSelect
        label={t('tabs.equipment')}
        required
        data={['', ...equipment.map(({ id, name }) => ({ value: id, label: name }))]}
        {...form.getInputProps('equipmentId')}
      />
      {companions.length > 0 && (
        <Checkbox.Group label={t('test.together')} {...form.getInputProps('others')}>
          {companions.map(({ id, request, title }) => (
            <Checkbox key={id} mt={4} value={id} label={`${request} ${title}`} />
          ))}
        </Checkbox.Group>
      )}
      {isClimate(test.definition.stress) && !loadedAt && (
        <Checkbox
          label={t('test.delayStart')}
          description={t('test.delayStartHint')}
          {...form.getInputProps('delayStart', { type: 'checkbox' })}
        />
      )}
      <TimeInput label={t('test.ifEarlier')} {...form.getInputProps('loadedAt')} />
    </FormModal>
  );
}

export function UnloadForm({ test, onClose }: TestFormProps): ReactNode {
  const t = useTranslations('lab.test');
  const { toInstant } = usePlantTime();
  const form = useForm({ initialValues: { unloadedAt: '', interruption: '' } });
  const unload = api.useMutation('post', '/api/v1/lab/runs/{id}/unloading', { onSuccess: onClose });
  const { id = '', exposure } = test.runs.at(-1) ?? {};
  const isIncomplete = exposure?.completeAt === null;
  const { unloadedAt, interruption } = form.values;
  const submit = (): void =>
    unload.mutate({
      params: { path: { id } },
      body: { unloadedAt: toInstant(unloadedAt), interruption: interruption.trim() || undefined },
    });
  return (
    <FormModal
      title={t('unload')}
      submitLabel={t(isIncomplete || interruption ? 'interrupt' : 'startRecovery')}
      mutation={unload}
      onSubmit={submit}
      onClose={onClose}
    >
      {isIncomplete ? (
        <Notice tone="warn">{t('incomplete')}</Notice>
      ) : (
        <Text size="sm">{t('recoveryAbout', test.definition.recoveryHours)}</Text>
      )}
      <TimeInput label={t('ifEarlier')} {...form.getInputProps('unloadedAt')} />
      {(isIncomplete || !exposure) && (
        <Textarea
          label={t('interruption')}
          required={isIncomplete}
          data-longest={2000}
          {...form.getInputProps('interruption')}
        />
      )}
    </FormModal>
  );
}

export function ConcludeForm({ test: { id, samples }, onClose }: TestFormProps): ReactNode {
  const t = useTranslations('lab.test');
  const conclude = api.useMutation('post', '/api/v1/lab/tests/{id}/conclusion', { onSuccess: onClose });
  const failed = samples.filter(({ verdict }) => verdict === 'fail').length;
  return (
    <FormModal
      title={t('conclude')}
      submitLabel={t(failed > 0 ? 'asFailed' : 'asPassed')}
      mutation={conclude}
      onSubmit={() => conclude.mutate({ params: { path: { id } } })}
      onClose={onClose}
    >
      <Text size="sm">{t('concludeAbout', { failed })}</Text>
    </FormModal>
  );
}

export function CancelForm({ test: { id }, onClose }: TestFormProps): ReactNode {
  const t = useTranslations('lab.test');
  const cancel = api.useMutation('post', '/api/v1/lab/tests/{id}/cancellation', { onSuccess: onClose });
  return (
    <ReasonForm
      title={t('cancel')}
      about={t('cancelAbout')}
      submitLabel={t('cancel')}
      mutation={cancel}
      onSubmit={(reason) => cancel.mutate({ params: { path: { id } }, body: { reason } })}
      onClose={onClose}
    />
  );
}
