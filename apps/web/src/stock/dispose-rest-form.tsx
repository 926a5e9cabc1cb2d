import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { LotSigningForm } from '@/decisions/lot-signing-form';
import type { Lot } from '@/lots/use-lot';
import { DispositionChoice } from '@/nonconformances/disposition-form';
import { QuantityInput } from './quantity-input';

const CHOICES = ['return', 'rework', 'scrap'] as const;

interface DisposeRestFormProps {
  lot: Lot;
  stock: Schemas['Stock'];
  onClose: () => void;
}

export function DisposeRestForm({ lot, stock, onClose }: DisposeRestFormProps): ReactNode {
  const t = useTranslations();
  const [disposition, setDisposition] = useState<(typeof CHOICES)[number]>('return');
  const dispose = api.useMutation('post', '/api/v1/lots/{id}/stock/disposition', { onSuccess: onClose });
  const count = stock.awaitingDisposition + (disposition === 'rework' ? 0 : stock.rework);
  const [typed, setQuantity] = useState<number | string>();
  const quantity = typed ?? count;
  return (
    <LotSigningForm
      lot={lot}
      act="dispose-rest"
      title={t('stock.disposeRest')}
      submitLabel={t('decisions.signAs', { meaning: t(`decisions.dispositions.${disposition}`) })}
      mutation={dispose}
      onSign={(signed) =>
        dispose.mutate({
          params: { path: { id: lot.id } },
          body: { ...signed, disposition, quantity: Number(quantity) },
        })
      }
      onClose={onClose}
    >
      <DispositionChoice choices={CHOICES} value={disposition} onChange={setDisposition} />
      <QuantityInput most={count} value={quantity} onChange={setQuantity} />
    </LotSigningForm>
  );
}
