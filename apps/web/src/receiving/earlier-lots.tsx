import { NativeSelect } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { lotHref, TextLink } from '@/kit/links';
import { Notice } from '@/kit/notice';
import { useWholeList } from '@/api/use-whole-list';

interface LotsOf {
  supplierId: string;
  module: string;
}

/** Warns before one delivery is booked twice. A second delivery of a production lot is allowed. */
export function SameLotNotice({ lotNumber, ...lotsOf }: LotsOf & { lotNumber: string }): ReactNode {
  const t = useTranslations('receiving');
  const [q] = useDebouncedValue(lotNumber.trim(), 300);
  const lots = api.useQuery('get', '/api/v1/lots', { params: { query: { ...lotsOf, q } } }, { enabled: q !== '' });
  const same = lots.data?.items.find((lot) => lot.lotNumber.toLowerCase() === lotNumber.trim().toLowerCase());
  if (!same) return null;
  return (
    <Notice tone="warn" action={<TextLink href={lotHref(same.id)}>{t('openLot')}</TextLink>}>
      {t('receivedBefore', { lotNumber: same.lotNumber, day: same.receivedOn, quantity: same.quantity })}
    </Notice>
  );
}

/** Offered only where this supplier has had a lot of this module rejected or sorted. */
export function ResubmissionSelect({
  value,
  onChange,
  ...lotsOf
}: LotsOf & { value: string; onChange: (id: string) => void }): ReactNode {
  const t = useTranslations('receiving');
  const rejected = useWholeList('/api/v1/lots', { ...lotsOf, outcome: 'reject' });
  const sorted = useWholeList('/api/v1/lots', { ...lotsOf, outcome: 'sort' });
  const lots = [...rejected, ...sorted];
  if (lots.length === 0) return null;
  const options = lots.map(({ id, lotNumber, receivedOn }) => ({ value: id, label: `${lotNumber} (${receivedOn})` }));
  return (
    <NativeSelect
      label={t('resubmissionOf')}
      data={[{ value: '', label: t('firstSubmission') }, ...options]}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
