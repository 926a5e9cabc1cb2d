import { Autocomplete, Group } from '@mantine/core';
import type { PanelGeometry } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { fieldsOf } from '@/findings/finding-fields';
import { FindingForm } from '@/findings/finding-form';
import { FormModal } from '@/kit/form-modal';
import { KeyButton } from '@/keyboard/key-button';
import { ProblemNotice } from '@/kit/notice';

const USUAL_REASONS = ['wipedOff', 'notSeen', 'onLens', 'film'] as const;

interface FindingActionsProps {
  record: Schemas['FindingRecord'];
  geometry: PanelGeometry;
  /** The module's filter; without one the bare eye judges. */
  ndFilterPct: number | undefined;
  onReviewed: () => void;
}

/** What a person can say about the selected finding, each with one key. */
export function FindingActions({
  record: { id, finding, status },
  geometry,
  ndFilterPct,
  onReviewed,
}: FindingActionsProps): ReactNode {
  const t = useTranslations('units.review');
  const common = useTranslations('common');
  const [asking, setAsking] = useState<'dismiss' | 'amend'>();
  const [reason, setReason] = useState('');
  const close = (): void => setAsking(undefined);
  const review = api.useMutation('post', '/api/v1/findings/{id}/reviews', { onSuccess: onReviewed });
  const send = (body: Schemas['Review']): void =>
    review.mutate({ params: { path: { id } }, body }, { onSuccess: close });
  const disabled = review.isPending;
  const filter = { percent: ndFilterPct ?? 0 };

  if (status === 'dismissed') {
    return (
      <Group>
        <KeyButton hotkey="C" disabled={disabled} onPress={() => send({ action: 'confirm' })}>
          {t('restore')}
        </KeyButton>
      </Group>
    );
  }
  return (
    <>
      {(finding.kind === 'mura' || finding.kind === 'bright-dot') && (
        <Group gap={6}>
          <KeyButton hotkey="Y" disabled={disabled} onPress={() => send({ action: 'nd-visible' })}>
            {t(ndFilterPct ? 'ndVisible' : 'noticeable', filter)}
          </KeyButton>
          <KeyButton hotkey="N" disabled={disabled} onPress={() => send({ action: 'nd-hidden' })}>
            {t(ndFilterPct ? 'ndHidden' : 'notNoticeable')}
          </KeyButton>
        </Group>
      )}
      <Group gap={6}>
        <KeyButton hotkey="C" disabled={disabled} onPress={() => send({ action: 'confirm' })}>
          {t('confirm')}
        </KeyButton>
        <KeyButton hotkey="D" onPress={() => setAsking('dismiss')}>
          {t('dismiss')}
        </KeyButton>
        <KeyButton hotkey="E" onPress={() => setAsking('amend')}>
          {t('amend')}
        </KeyButton>
      </Group>
      {!asking && <ProblemNotice error={review.error} />}
      {asking === 'dismiss' && (
        <FormModal
          title={t('dismiss')}
          submitLabel={t('dismiss')}
          mutation={review}
          onSubmit={() => send({ action: 'dismiss', reason })}
          onClose={close}
        >
          <Autocomplete
            name="reason"
            label={common('reason')}
            description={t('staysOnRecord')}
            required
            data-autofocus
            openOnFocus={false}
            data={USUAL_REASONS.map((key) => t(`reasons.${key}`))}
            value={reason}
            onChange={setReason}
          />
        </FormModal>
      )}
      {asking === 'amend' && (
        <FindingForm
          correcting
          geometry={geometry}
          initial={fieldsOf(finding, geometry)}
          mutation={review}
          onSubmit={(entered) => send({ action: 'amend', finding: entered.finding, reason: entered.reason })}
          onClose={close}
        />
      )}
    </>
  );
}
