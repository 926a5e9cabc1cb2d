import { Group, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { useMay } from '@/identity/session';
import { ReasonForm } from '@/kit/reason-form';
import { useDialogs } from '@/kit/use-dialogs';
import { type Act, allows, offerOf } from '@/lots/acts';
import type { Lot } from '@/lots/use-lot';
import { CorrectForm } from './correct-form';
import { SplitForm } from './split-form';

/** What can be put right on a receipt. A signed lot says that it takes a reopening. */
export function ReceiptActions({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('corrections');
  const say = useSentence();
  const { opened, close, button } = useDialogs<Act>('xs');
  const cancel = api.useMutation('post', '/api/v1/lots/{id}/cancellation', { onSuccess: close });
  const reinstate = api.useMutation('post', '/api/v1/lots/{id}/reinstatement', { onSuccess: close });
  if (!useMay()('inspect')) return null;
  const params = { path: { id: lot.id } };
  const refusal = offerOf(lot, 'cancel')?.refusal;
  const why = offerOf(lot, 'reopen') ? t('reopenFirst') : refusal && say(refusal);
  return (
    <>
      <Group gap="xs">
        {allows(lot, 'correct') && button('correct', t('correct'))}
        {allows(lot, 'split') && lot.quantity > 1 && button('split', t('split'))}
        {allows(lot, 'cancel') && button('cancel', t('cancel'))}
        {allows(lot, 'reinstate') && button('reinstate', t('reinstate'))}
        {why && (
          <Text size="xs" c="dimmed">
            {why}
          </Text>
        )}
      </Group>
      {opened === 'correct' && <CorrectForm lot={lot} onClose={close} />}
      {opened === 'split' && <SplitForm lot={lot} onClose={close} />}
      {opened === 'cancel' && (
        <ReasonForm
          title={t('cancel')}
          submitLabel={t('cancel')}
          about={t('cancelAbout', { lotNumber: lot.lotNumber })}
          mutation={cancel}
          onSubmit={(reason) => cancel.mutate({ params, body: { reason } })}
          onClose={close}
        />
      )}
      {opened === 'reinstate' && (
        <ReasonForm
          title={t('reinstate')}
          submitLabel={t('reinstate')}
          about={t('reinstateAbout')}
          mutation={reinstate}
          onSubmit={(reason) => reinstate.mutate({ params, body: { reason } })}
          onClose={close}
        />
      )}
    </>
  );
}
