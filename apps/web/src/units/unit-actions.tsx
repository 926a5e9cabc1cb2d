import { Button, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { FormModal } from '@/kit/form-modal';
import { KeyButton } from '@/keyboard/key-button';
import { lotHref, unitHref } from '@/kit/links';
import type { Lot } from '@/lots/use-lot';
import { UnitCorrections } from '@/corrections/unit-corrections';

function RenameForm({ unit, onClose }: { unit: Schemas['Unit']; onClose: () => void }): ReactNode {
  const t = useTranslations();
  const form = useForm({ initialValues: { serial: unit.serial, reason: '' } });
  const rename = api.useMutation('patch', '/api/v1/units/{id}', { onSuccess: onClose });
  return (
    <FormModal
      title={t('units.rename')}
      mutation={rename}
      onSubmit={() => rename.mutate({ params: { path: { id: unit.id } }, body: form.values })}
      onClose={onClose}
    >
      <TextInput
        label={t('common.serial')}
        data-scan="serial"
        required
        data-autofocus
        {...form.getInputProps('serial')}
      />
      <Textarea label={t('common.reason')} required {...form.getInputProps('reason')} />
    </FormModal>
  );
}

export function UnitActions({
  unit,
  lot,
  editable,
}: {
  unit: Schemas['Unit'];
  lot: Lot;
  editable: boolean;
}): ReactNode {
  const t = useTranslations('units');
  const router = useRouter();
  const [renaming, { open, close }] = useDisclosure();
  const at = lot.units.findIndex(({ id }) => id === unit.id);
  const others = [...lot.units.slice(at + 1), ...lot.units.slice(0, Math.max(at, 0))];
  const waiting = others.find(
    ({ verdict, pendingCount }) => verdict === 'review' || verdict === 'retake' || pendingCount > 0,
  );
  const next = at < 0 ? undefined : (waiting ?? others[0]);
  return (
    <>
      {editable && unit.purpose !== 'readout' && (
        <Button variant="default" onClick={open}>
          {t('rename')}
        </Button>
      )}
      <UnitCorrections unit={unit} lot={lot} />
      {next && (
        <KeyButton hotkey="U" onPress={() => router.push(unitHref(next.id))}>
          {t(waiting ? 'nextWaiting' : 'nextUnit')}
        </KeyButton>
      )}
      <KeyButton hotkey="L" onPress={() => router.push(lotHref(lot.id))}>
        {t('toLot')}
      </KeyButton>
      {renaming && <RenameForm unit={unit} onClose={close} />}
    </>
  );
}
