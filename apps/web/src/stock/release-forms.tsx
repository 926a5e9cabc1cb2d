import { Radio, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { LotSigningForm } from '@/decisions/lot-signing-form';
import { ReasonForm } from '@/kit/reason-form';
import type { Lot } from '@/lots/use-lot';
import { QuantityInput } from './quantity-input';

interface LotFormProps {
  lot: Lot;
  onClose: () => void;
}

export function UrgentReleaseForm({ lot, onClose }: LotFormProps): ReactNode {
  const t = useTranslations();
  const [quantity, setQuantity] = useState<number | string>('');
  const release = api.useMutation('post', '/api/v1/lots/{id}/urgent-release', { onSuccess: onClose });
  return (
    <LotSigningForm
      lot={lot}
      act="release-urgently"
      title={t('stock.releaseUrgently')}
      submitLabel={t('decisions.signAs', { meaning: t('decisions.meanings.release-urgently') })}
      mutation={release}
      onSign={({ reason = '', ...signed }) =>
        release.mutate({ params: { path: { id: lot.id } }, body: { ...signed, reason, quantity: Number(quantity) } })
      }
      onClose={onClose}
    >
      <Text size="sm">{t('stock.releaseUrgentlyAbout')}</Text>
      <QuantityInput most={lot.canBeSpared} value={quantity} onChange={setQuantity} />
    </LotSigningForm>
  );
}

export function SettleForm({ lot, onClose }: LotFormProps): ReactNode {
  const t = useTranslations();
  const [to, setTo] = useState<'released' | 'rejected'>('rejected');
  const [quantity, setQuantity] = useState<number | string>(lot.held);
  const settle = api.useMutation('post', '/api/v1/lots/{id}/stock/settlement', { onSuccess: onClose });
  return (
    <LotSigningForm
      lot={lot}
      act="settle-held"
      title={t('stock.settle')}
      submitLabel={t('decisions.signAs', { meaning: t(`stock.settleTo.${to}`) })}
      mutation={settle}
      onSign={({ reason = '', ...signed }) =>
        settle.mutate({ params: { path: { id: lot.id } }, body: { ...signed, reason, to, quantity: Number(quantity) } })
      }
      onClose={onClose}
    >
      <Radio.Group label={t('stock.settleAbout')} value={to} onChange={(value) => setTo(value as typeof to)}>
        <Radio mt="xs" value="rejected" label={t('stock.settleTo.rejected')} />
        <Radio mt="xs" value="released" label={t('stock.settleTo.released')} />
      </Radio.Group>
      <QuantityInput most={lot.held} value={quantity} onChange={setQuantity} />
    </LotSigningForm>
  );
}

interface HoldFormProps {
  lot: Pick<Lot, 'id' | 'lotNumber'>;
  released: number;
  onClose: () => void;
}

export function HoldForm({ lot: { id, lotNumber }, released, onClose }: HoldFormProps): ReactNode {
  const t = useTranslations('stock');
  const [quantity, setQuantity] = useState<number | string>(released);
  const hold = api.useMutation('post', '/api/v1/lots/{id}/hold', { onSuccess: onClose });
  const submit = (reason: string): void =>
    hold.mutate({ params: { path: { id } }, body: { reason, quantity: Number(quantity) } });
  return (
    <ReasonForm
      title={t('hold')}
      submitLabel={t('hold')}
      about={t('holdAbout', { lotNumber })}
      mutation={hold}
      onSubmit={submit}
      onClose={onClose}
    >
      <QuantityInput most={released} value={quantity} onChange={setQuantity} />
    </ReasonForm>
  );
}
