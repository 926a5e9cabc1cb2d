import { Button, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useMay } from '@/identity/session';
import { FormModal } from '@/kit/form-modal';
import { allows } from '@/lots/acts';
import type { Lot } from '@/lots/use-lot';

export function CommonSampleButton({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('sampling');
  const decides = useMay()('decide');
  const [asking, { open, close }] = useDisclosure();
  const take = api.useMutation('post', '/api/v1/lots/{id}/common-sample', { onSuccess: close });
  return (
    <>
      {decides && allows(lot, 'common-sample') && (
        <Button variant="default" size="xs" style={{ alignSelf: 'flex-start' }} onClick={open}>
          {t('oneSampleSize')}
        </Button>
      )}
      {asking && (
        <FormModal
          title={t('oneSampleSize')}
          submitLabel={t('takeCommonSample')}
          mutation={take}
          onSubmit={() => take.mutate({ params: { path: { id: lot.id } } })}
          onClose={close}
        >
          <Text size="sm">{t('commonSampleEffect', { size: lot.sampleSize })}</Text>
        </FormModal>
      )}
    </>
  );
}
