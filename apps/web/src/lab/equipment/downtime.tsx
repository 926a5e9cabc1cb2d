import { Button, Group, NativeSelect, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { FormModal } from '@/kit/form-modal';
import { useProblemToast } from '@/kit/notice';
import { TimeInput, usePlantTime } from '../time-input';

type Equipment = Schemas['LabEquipment'];

const KINDS = ['breakdown', 'maintenance', 'calibration'] as const;

export function DowntimeForm({
  equipment: { id, name },
  onClose,
}: {
  equipment: Equipment;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations('lab');
  const { toInstant } = usePlantTime();
  const form = useForm({ initialValues: { kind: 'breakdown' as (typeof KINDS)[number], from: '', to: '', note: '' } });
  const add = api.useMutation('post', '/api/v1/lab/equipment/{id}/downtime', { onSuccess: onClose });
  const { kind, from, to, note } = form.values;
  const isPlanned = kind !== 'breakdown';
  const submit = (): void =>
    add.mutate({
      params: { path: { id } },
      body: { kind, from: toInstant(from), to: toInstant(to), note: note.trim() || undefined },
    });
  return (
    <FormModal title={`${name} · ${t('equipment.downtime')}`} mutation={add} onSubmit={submit} onClose={onClose}>
      <NativeSelect
        label={t('kind')}
        data={KINDS.map((value) => ({ value, label: t(`equipment.downtimeKinds.${value}`) }))}
        {...form.getInputProps('kind')}
      />
      <TimeInput label={t('run.from')} description={t('equipment.fromHint')} {...form.getInputProps('from')} />
      <TimeInput
        label={t('equipment.until')}
        required={isPlanned}
        description={!isPlanned && t('equipment.untilHint')}
        {...form.getInputProps('to')}
      />
      <Textarea label={t('note')} data-longest={2000} {...form.getInputProps('note')} />
      <Text size="sm">{t('equipment.downtimeAbout')}</Text>
    </FormModal>
  );
}

export function DowntimeList({ equipment }: { equipment: Equipment }): ReactNode {
  const t = useTranslations('lab.equipment');
  const formats = useFormats();
  const mayEnd = useMay()('lab');
  const end = api.useMutation('delete', '/api/v1/lab/downtime/{id}', { onError: useProblemToast() });
  return equipment.downtime
    .filter(({ isOver }) => !isOver)
    .map(({ id, kind, from, to, note }) => (
      <Group key={id} gap={6} fz="xs">
        <span>
          <b>{t(`downtimeKinds.${kind}`)}</b> {formats.time(from)} – {to ? formats.time(to) : '?'} {note}
        </span>
        {mayEnd && (
          <Button size="compact-xs" variant="default" onClick={() => end.mutate({ params: { path: { id } } })}>
            {t('endDowntime')}
          </Button>
        )}
      </Group>
    ));
}
