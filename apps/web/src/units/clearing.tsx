import { Button, Text, Textarea } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { FormModal } from '@/kit/form-modal';
import { Notice } from '@/kit/notice';

type Unit = Schemas['Unit'];

function ClearForm({ unit, onClose }: { unit: Unit; onClose: () => void }): ReactNode {
  const t = useTranslations();
  const [reason, setReason] = useState('');
  const clear = api.useMutation('post', '/api/v1/units/{id}/clearance', { onSuccess: onClose });
  return (
    <FormModal
      title={t('units.clearing.title', { serial: unit.serial })}
      submitLabel={t('units.clearing.clear')}
      mutation={clear}
      onSubmit={() => clear.mutate({ params: { path: { id: unit.id } }, body: { reason } })}
      onClose={onClose}
    >
      <Text size="sm">{t('units.clearing.effect')}</Text>
      <Textarea
        name="reason"
        label={t('common.reason')}
        required
        data-longest={2000}
        data-autofocus
        value={reason}
        onChange={({ currentTarget }) => setReason(currentTarget.value)}
      />
    </FormModal>
  );
}

/** The offer to clear a defect that a later attempt did not show, and who has cleared one before. */
export function Clearing({ unit, editable }: { unit: Unit; editable: boolean }): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  const [clearing, { open, close }] = useDisclosure();
  return (
    <>
      {unit.clearable && (
        <Notice tone="warn">
          {t('units.clearing.stands')}
          {editable && (
            <Button variant="default" size="xs" display="block" mt={6} onClick={open}>
              {t('units.clearing.clear')}
            </Button>
          )}
        </Notice>
      )}
      {unit.clearances.map(({ before, after, by, at, reason }, index) => (
        <Notice key={index} tone="info">
          {t(after ? 'units.clearing.lowered' : 'units.clearing.cleared', {
            before: t(`common.verdicts.${before}`),
            after: after ? t(`common.verdicts.${after}`) : '',
            by,
            time: formats.time(at),
            reason,
          })}
        </Notice>
      ))}
      {clearing && <ClearForm unit={unit} onClose={close} />}
    </>
  );
}
