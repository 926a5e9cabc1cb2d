import { NativeSelect, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDebouncedValue } from '@mantine/hooks';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { upload } from '@/api/upload';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { DropArea } from '@/kit/drop-area';
import { FormModal } from '@/kit/form-modal';
import { Notice, ProblemNotice } from '@/kit/notice';
import { parseDecimal } from '@/kit/read-number';
import { NumberFields, numberIn } from '../number-fields';
import { TimeInput, usePlantTime } from '../time-input';

interface LogFormProps {
  run: Schemas['LabRun'];
  onClose: () => void;
}

const HOUR_MS = 3_600_000;
const TYPING_MS = 600;
const TEXT_OPTIONS = ['timeZone', 'temperatureColumn', 'humidityColumn', 'sheet'] as const;
const CHOICES = {
  unit: [
    ['C', '°C'],
    ['F', '°F'],
  ],
  dateOrder: [
    ['day-first', '31/12/2026'],
    ['month-first', '12/31/2026'],
    ['year-first', '26/12/31'],
  ],
  decimalMark: [
    ['point', '1.5'],
    ['comma', '1,5'],
  ],
  encoding: ['utf-8', 'windows-1252', 'gb18030', 'big5', 'shift_jis'].map((name) => [name, name]),
};

export function HandReadingForm({ run: { id, maxGapMinutes }, onClose }: LogFormProps): ReactNode {
  const t = useTranslations('lab');
  const { toInstant } = usePlantTime();
  const form = useForm({ initialValues: { temperatureC: '', humidityPercent: '', at: '' } });
  const enter = api.useMutation('post', '/api/v1/lab/runs/{id}/readings', { onSuccess: onClose });
  const { temperatureC, humidityPercent, at } = form.values;
  const body = {
    temperatureC: numberIn(temperatureC),
    humidityPercent: parseDecimal(humidityPercent) ?? null,
    at: toInstant(at),
  };
  return (
    <FormModal
      title={t('run.byHand')}
      mutation={enter}
      onSubmit={() => enter.mutate({ params: { path: { id } }, body })}
      onClose={onClose}
    >
      <Text size="sm">{t('run.gapRule', { minutes: maxGapMinutes ?? 0 })}</Text>
      <NumberFields
        first
        names={['temperatureC', 'humidityPercent']}
        optional={['humidityPercent']}
        labelOf={(name) => t(`fields.${name}`)}
        form={form}
      />
      <TimeInput label={t('test.ifEarlier')} {...form.getInputProps('at')} />
    </FormModal>
  );
}

/** A log cannot be taken back, so the file is first read without being kept. */
export function LogFileForm({ run: { id }, onClose }: LogFormProps): ReactNode {
  const t = useTranslations('lab.run');
  const formats = useFormats();
  const say = useSentence();
  const [file, setFile] = useState<File>();
  const names = [...TEXT_OPTIONS, ...Object.keys(CHOICES)];
  const form = useForm({ initialValues: Object.fromEntries(names.map((name) => [name, ''])) });
  const [options] = useDebouncedValue(
    new URLSearchParams(Object.entries(form.values).filter(([, value]) => value.trim())).toString(),
    TYPING_MS,
  );
  const send = (dryRun: boolean): Promise<Schemas['LabLogImport']> => {
    const body = new FormData();
    if (file) body.append('files', file);
    return upload(`/api/v1/lab/runs/${id}/log-files?dryRun=${dryRun}&${options}`, body);
  };
  const queryKey = ['log-file', id, file?.name, file?.lastModified, options];
  const preview = useQuery({
    queryKey,
    queryFn: () => send(true),
    enabled: file !== undefined,
    gcTime: 0,
    meta: { live: false },
  });
  const keep = useMutation({ mutationFn: () => send(false), onSuccess: onClose });
  const { exposure, warnings = [], ...counts } = preview.data ?? {};
  return (
    <FormModal
      title={t('importFile')}
      size="lg"
      submitLabel={t('addToLog')}
      mutation={keep}
      onSubmit={() => keep.mutate()}
      onClose={onClose}
    >
      <DropArea label={file?.name ?? t('dropFile')} onFiles={([dropped]) => setFile(dropped?.file)} />
      <ProblemNotice error={preview.error} />
      {exposure && (
        <Notice tone={exposure.flagCount > 0 ? 'warn' : 'info'}>
          {t('preview', {
            added: 0,
            known: 0,
            outside: 0,
            blank: 0,
            timeZone: '',
            ...counts,
            hours: formats.number(exposure.countedMs / HOUR_MS, 1),
            flags: exposure.flagCount,
          })}
        </Notice>
      )}
      {warnings.map((warning) => (
        <Notice key={warning.code} tone="warn">
          {say(warning)}
        </Notice>
      ))}
      {file && (
        <SimpleGrid cols={{ base: 2, sm: 4 }} spacing="xs" style={{ alignItems: 'end' }}>
          {TEXT_OPTIONS.map((name) => (
            <TextInput
              key={name}
              size="xs"
              label={t(`options.${name}`)}
              placeholder={t('automatic')}
              {...form.getInputProps(name)}
            />
          ))}
          {(Object.keys(CHOICES) as (keyof typeof CHOICES)[]).map((name) => (
            <NativeSelect
              key={name}
              size="xs"
              label={t(`options.${name}`)}
              data={[['', t('automatic')], ...CHOICES[name]].map(([value = '', label = '']) => ({ value, label }))}
              {...form.getInputProps(name)}
            />
          ))}
        </SimpleGrid>
      )}
    </FormModal>
  );
}
