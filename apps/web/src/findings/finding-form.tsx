import { Checkbox, FileInput, Group, NativeSelect, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { CHANNELS, type Finding, MARK_KINDS, type PanelGeometry } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { DecimalInput, NumberInput } from '@/kit/decimal-input';
import { FormModal } from '@/kit/form-modal';
import { parseDecimal } from '@/kit/read-number';
import { type FindingFields, findingOf } from './finding-fields';

const KINDS = ['bright-dot', 'dark-dot', 'line-defect', 'mura', ...MARK_KINDS, 'no-display', 'other'] as const;

export interface EnteredFinding {
  finding: Finding;
  photo: File | null;
  reason: string;
}

interface FindingFormProps {
  geometry: PanelGeometry;
  initial: FindingFields;
  /** A correction asks for a reason; a new finding may bring a photo. */
  correcting?: boolean;
  mutation: { isPending: boolean; error: unknown };
  onSubmit: (entered: EnteredFinding) => void;
  onClose: () => void;
}

export function FindingForm({
  geometry,
  initial,
  correcting,
  mutation,
  onSubmit,
  onClose,
}: FindingFormProps): ReactNode {
  const t = useTranslations('units.form');
  const common = useTranslations('common');
  const widthMm = geometry.columns * geometry.pitchXMm;
  const heightMm = geometry.rows * geometry.pitchYMm;
  const upTo = (max: number) => (text: string) => {
    const value = parseDecimal(text) ?? 0;
    return value < 0 || value > max ? t('range', { max }) : null;
  };
  const diagonal = Math.ceil(Math.hypot(widthMm, heightMm));
  const form = useForm({
    initialValues: { ...initial, photo: null as File | null, reason: '' },
    validate: { xMm: upTo(widthMm), yMm: upTo(heightMm), lengthMm: upTo(diagonal), widthMm: upTo(diagonal) },
  });
  const { kind, orientation, photo, reason } = form.values;
  const isDot = kind === 'bright-dot' || kind === 'dark-dot';
  const isMark = MARK_KINDS.some((mark) => mark === kind);
  const isLine = kind === 'line-defect';

  const whole = (name: 'col' | 'row' | 'areaPercent', max: number): ReactNode => (
    <NumberInput label={t(name)} required min={0} max={max} whole {...form.getInputProps(name)} />
  );
  const decimal = (name: 'xMm' | 'yMm' | 'lengthMm' | 'widthMm'): ReactNode => (
    <DecimalInput label={t(name)} required {...form.getInputProps(name)} />
  );
  const submit = (): void => {
    if (!form.validate().hasErrors) onSubmit({ finding: findingOf(form.values), photo, reason });
  };

  return (
    <FormModal
      title={t(correcting ? 'correct' : 'add')}
      size="lg"
      submitLabel={common(correcting ? 'save' : 'add')}
      mutation={mutation}
      onSubmit={submit}
      onClose={onClose}
    >
      <NativeSelect
        label={t('kind')}
        data-autofocus
        data={KINDS.map((value) => ({ value, label: common(`kinds.${value}`) }))}
        {...form.getInputProps('kind')}
      />
      <Group grow align="flex-start" gap="sm">
        {isMark && decimal('lengthMm')}
        {isMark && decimal('widthMm')}
        {(isMark || kind === 'mura') && decimal('xMm')}
        {(isMark || kind === 'mura') && decimal('yMm')}
        {isLine && (
          <NativeSelect
            label={t('orientation')}
            data={(['vertical', 'horizontal'] as const).map((value) => ({ value, label: t(value) }))}
            {...form.getInputProps('orientation')}
          />
        )}
        {(isDot || (isLine && orientation === 'vertical')) && whole('col', geometry.columns - 1)}
        {(isDot || (isLine && orientation === 'horizontal')) && whole('row', geometry.rows - 1)}
        {isDot && <NativeSelect label={t('channel')} data={[...CHANNELS]} {...form.getInputProps('channel')} />}
        {isDot && whole('areaPercent', 100)}
      </Group>
      {kind === 'other' && (
        <Textarea
          label={t('description')}
          description={t('descriptionHint')}
          required
          data-longest={500}
          {...form.getInputProps('description')}
        />
      )}
      {isMark && <Checkbox label={t('unclear')} {...form.getInputProps('unclear', { type: 'checkbox' })} />}
      {(kind === 'mura' || kind === 'bright-dot') && (
        <Checkbox label={t('visibleThroughNd')} {...form.getInputProps('visibleThroughNd', { type: 'checkbox' })} />
      )}
      {correcting ? (
        <Textarea label={common('reason')} required data-longest={2000} {...form.getInputProps('reason')} />
      ) : (
        <FileInput
          label={t('photo')}
          placeholder={t('photoHint')}
          accept="image/*"
          clearable
          {...form.getInputProps('photo')}
        />
      )}
    </FormModal>
  );
}
