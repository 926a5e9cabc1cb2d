import { Checkbox, Group, NativeSelect, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { parseInput, type Stress, stressSchema } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { FormModal } from '@/kit/form-modal';
import { Notice } from '@/kit/notice';
import { parseDecimal } from '@/kit/read-number';
import { NumberFields, numberIn } from '../number-fields';

export interface CustomTest {
  title: string;
  stress: Stress;
  powered: boolean;
  samples: number;
  recoveryHours: { min: number; max: number };
  method?: string | undefined;
  readOutEveryHours?: number | undefined;
}

const NUMBERS = {
  temperatureC: '',
  toleranceC: '2',
  humidityPercent: '',
  hours: '',
  readOutEveryHours: '',
  lowC: '',
  highC: '',
  dwellMinutes: '30',
  cycles: '',
  minutes: '',
  maxHz: '',
  peakG: '',
  heightCm: '',
  kilovolts: '',
  samples: '5',
  recoveryMin: '2',
  recoveryMax: '4',
};
type Numbers = typeof NUMBERS;

const CYCLE_FIELDS = ['lowC', 'highC', 'toleranceC', 'dwellMinutes', 'cycles'] as const;
const FIELDS = {
  steady: ['temperatureC', 'toleranceC', 'humidityPercent', 'hours', 'readOutEveryHours'],
  cycle: CYCLE_FIELDS,
  'thermal-shock': CYCLE_FIELDS,
  vibration: ['maxHz', 'minutes'],
  shock: ['peakG', 'minutes'],
  drop: ['heightCm', 'minutes'],
  esd: ['kilovolts', 'minutes'],
} as const;
type Kind = keyof typeof FIELDS;
const HUMIDITY_TOLERANCE = 5;

function stressOf(kind: Kind, texts: Numbers): Stress {
  const values = Object.fromEntries(FIELDS[kind].map((name) => [name, parseDecimal(texts[name])]));
  const { humidityPercent: percent, lowC, highC, dwellMinutes: minutes } = values;
  return parseInput(stressSchema, {
    ...values,
    kind: kind === 'thermal-shock' ? 'cycle' : kind,
    shock: kind === 'thermal-shock',
    humidity: percent === undefined ? null : { percent, tolerance: HUMIDITY_TOLERANCE },
    steps: [lowC, highC].map((temperatureC) => ({ temperatureC, minutes })),
  });
}

export function CustomTestForm({
  onAdd,
  onClose,
}: {
  onAdd: (test: CustomTest) => void;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations('lab');
  const form = useForm({
    initialValues: { ...NUMBERS, title: '', kind: 'steady' as Kind, powered: false, method: '' },
  });
  const { title, kind, powered, method, samples, recoveryMin, recoveryMax, readOutEveryHours } = form.values;
  const submit = (): void => {
    try {
      onAdd({
        title,
        powered,
        stress: stressOf(kind, form.values),
        samples: numberIn(samples),
        recoveryHours: { min: numberIn(recoveryMin), max: numberIn(recoveryMax) },
        method: method.trim() || undefined,
        readOutEveryHours: kind === 'steady' ? parseDecimal(readOutEveryHours) : undefined,
      });
    } catch (error) {
      form.setErrors({ stress: (error as Error).message });
    }
  };
  const labelOf = (name: keyof Numbers): string => t(`fields.${name}`);
  return (
    <FormModal
      title={t('custom.title')}
      size="lg"
      submitLabel={t('custom.add')}
      mutation={{ isPending: false, error: null }}
      onSubmit={submit}
      onClose={onClose}
    >
      <Group grow>
        <TextInput label={t('name')} required data-autofocus data-longest={200} {...form.getInputProps('title')} />
        <NativeSelect
          label={t('kind')}
          data={(Object.keys(FIELDS) as Kind[]).map((value) => ({ value, label: t(`custom.kinds.${value}`) }))}
          {...form.getInputProps('kind')}
        />
      </Group>
      <NumberFields<keyof Numbers>
        names={FIELDS[kind]}
        optional={['humidityPercent', 'readOutEveryHours']}
        labelOf={labelOf}
        form={form}
      />
      <NumberFields names={['samples', 'recoveryMin', 'recoveryMax']} labelOf={labelOf} form={form} />
      <Checkbox label={t('powered')} {...form.getInputProps('powered', { type: 'checkbox' })} />
      <Textarea label={t('method')} data-longest={2000} {...form.getInputProps('method')} />
      {form.errors.stress && <Notice tone="bad">{form.errors.stress}</Notice>}
    </FormModal>
  );
}
