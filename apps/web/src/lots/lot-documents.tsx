import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { LabelButton } from '@/receiving/label-button';
import type { Lot } from './use-lot';

/** What can be printed or downloaded for a lot. */
export function LotDocuments({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations();
  return <LabelButton lotIds={[lot.id]}>{t('receiving.labels')}</LabelButton>;
}
