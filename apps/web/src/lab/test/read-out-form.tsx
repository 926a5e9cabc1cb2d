import { Button, Checkbox, NativeSelect, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { upload } from '@/api/upload';
import { DropArea, type DroppedFile } from '@/kit/drop-area';
import { FormModal } from '@/kit/form-modal';
import { unitHref } from '@/kit/links';
import { ProblemNotice } from '@/kit/notice';
import { parseDecimal } from '@/kit/read-number';
import { NumberFields } from '../number-fields';
import { TimeInput, usePlantTime } from '../time-input';
import type { TestFormProps } from './test-forms';

export type Sample = Schemas['LabSample'];

const READINGS = ['supplyCurrentMa', 'luminance', 'x', 'y'] as const;
const UPSETS = ['none', 'cleared-by-reset', 'lasting'] as const;
const LOOKS = ['clean', 'defects', 'photos'] as const;

interface ReadOutFormProps extends TestFormProps {
  sample: Sample;
  onSaved: () => void;
}

function photosForm(files: DroppedFile[]): FormData {
  const form = new FormData();
  for (const { file } of files) form.append('files', file);
  return form;
}

/** A sample's read-out by hand, from photos, or on a rig. Each adds to the others. */
export function ReadOutForm({ test, sample, onSaved, onClose }: ReadOutFormProps): ReactNode {
  const t = useTranslations('lab');
  const common = useTranslations('common');
  const router = useRouter();
  const { toInstant } = usePlantTime();
  const known = sample.readOuts.find(({ id }) => id === sample.currentReadOutId);
  const text = (value: number | null | undefined): string => String(value ?? '');
  const form = useForm({
    initialValues: {
      supplyCurrentMa: text(known?.supplyCurrentMa),
      luminance: text(known?.luminance),
      x: text(known?.colour?.x),
      y: text(known?.colour?.y),
      look: (known && known.state !== 'unseen' && known.state !== 'retake'
        ? 'photos'
        : 'clean') as (typeof LOOKS)[number],
      criteriaMet: known?.criteriaMet ?? [],
      upset: known?.upset ?? '',
      takenAt: '',
      reason: '',
    },
  });
  const save = api.useMutation('post', '/api/v1/lab/samples/{id}/read-outs');
  const photos = useMutation({
    mutationFn: (files: DroppedFile[]) => upload(`/api/v1/lab/samples/${sample.id}/photos`, photosForm(files)),
    onSuccess: () => form.setFieldValue('look', 'photos'),
  });

  const send = (seenByEye: boolean, then: (readOut: Sample['readOuts'][number]) => void): void => {
    const { criteriaMet, upset, takenAt, reason } = form.values;
    const [supplyCurrentMa = null, luminance = null, x, y] = READINGS.map((name) => parseDecimal(form.values[name]));
    const body = {
      supplyCurrentMa,
      luminance,
      colour: x === undefined || y === undefined ? null : { x, y },
      findings: [],
      seenByEye,
      criteriaMet,
      upset: UPSETS.find((value) => value === upset),
      takenAt: toInstant(takenAt),
      reason: reason.trim() || undefined,
    };
    const onSuccess = ({ samples }: Schemas['LabTest']): void =>
      then(samples.find(({ id }) => id === sample.id)!.readOuts.at(-1)!);
    save.mutate({ params: { path: { id: sample.id } }, body }, { onSuccess });
  };
  const { look, x, y } = form.values;
  const submit = (): void =>
    send(look !== 'photos', ({ unitId }) => (look === 'defects' ? router.push(unitHref(unitId)) : onSaved()));
  const toRig = (): void =>
    send(false, ({ name }) =>
      router.push(
        `/rig?${new URLSearchParams({ lot: test.request.lotId, serial: sample.serial, readout: name }).toString()}`,
      ),
    );
  // The server would keep a reading that is left out, so one on record can be corrected but not emptied.
  const isOnRecord = (name: (typeof READINGS)[number]): boolean => form.getInitialValues()[name] !== '';
  const { rules, stress } = test.definition;

  return (
    <FormModal
      title={`${sample.serial} · ${t(`stages.${test.stage ?? 'after'}`)}`}
      size="lg"
      mutation={save}
      onSubmit={submit}
      onClose={onClose}
    >
      <NumberFields
        first
        names={READINGS}
        optional={(x || y ? READINGS.slice(0, 2) : READINGS).filter((name) => !isOnRecord(name))}
        labelOf={(name) => t(`fields.${name}`)}
        form={form}
      />
      <NativeSelect
        label={t('readOut.litPanel')}
        data={LOOKS.map((value) => ({ value, label: t(`readOut.looks.${value}`) }))}
        {...form.getInputProps('look')}
      />
      {stress.kind === 'esd' && test.stage === 'after' && (
        <NativeSelect
          label={t('readOut.upset')}
          required
          data={['', ...UPSETS.map((value) => ({ value, label: t(`readOut.upsets.${value}`) }))]}
          {...form.getInputProps('upset')}
        />
      )}
      <Checkbox.Group label={t('readOut.criteriaMet')} {...form.getInputProps('criteriaMet')}>
        {rules.criteria.map((criterion) => (
          <Checkbox key={criterion} mt={4} value={criterion} label={criterion} />
        ))}
      </Checkbox.Group>
      {known ? (
        <Textarea
          label={common('reason')}
          description={t('readOut.reasonHint')}
          rows={1}
          data-longest={2000}
          {...form.getInputProps('reason')}
        />
      ) : (
        <TimeInput label={t('test.ifEarlier')} {...form.getInputProps('takenAt')} />
      )}
      <DropArea
        folders
        label={t(photos.isPending ? 'readOut.sending' : photos.isSuccess ? 'readOut.sent' : 'readOut.dropPhotos')}
        onFiles={photos.mutate}
      />
      <ProblemNotice error={photos.error} />
      <Button variant="default" onClick={({ currentTarget }) => currentTarget.form?.reportValidity() && toRig()}>
        {t('readOut.onRig')}
      </Button>
    </FormModal>
  );
}
