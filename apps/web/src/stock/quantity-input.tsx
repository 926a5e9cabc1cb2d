import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { NumberInput } from '@/kit/decimal-input';

interface QuantityInputProps {
  most: number;
  value: number | string;
  onChange: (value: number | string) => void;
}

export function QuantityInput({ most, ...props }: QuantityInputProps): ReactNode {
  const t = useTranslations();
  return (
    <NumberInput
      label={t('common.quantity')}
      description={t('stock.upTo', { most })}
      required
      whole
      min={1}
      max={most}
      {...props}
    />
  );
}
