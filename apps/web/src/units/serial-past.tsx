import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { TextLink, unitHref } from '@/kit/links';
import { Notice } from '@/kit/notice';

/** Where the same panel was found defective in other lots. */
export function SerialPast({ past }: { past: Schemas['PastUnit'][] }): ReactNode {
  const t = useTranslations();
  if (past.length === 0) return null;
  return (
    <Notice tone="warn">
      {t('units.past')}
      {past.map(({ id, lotNumber, receivedOn, verdict, breaks }) => (
        <div key={id}>
          <u>
            <TextLink href={unitHref(id)}>{t('lots.title', { lotNumber })}</TextLink>
          </u>{' '}
          · {[receivedOn, verdict && t(`common.verdicts.${verdict}`), ...breaks].filter(Boolean).join(' · ')}
        </div>
      ))}
    </Notice>
  );
}
