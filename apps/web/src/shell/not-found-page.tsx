'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { TextLink } from '@/kit/links';
import { Doorway } from './doorway';

export function NotFoundPage(): ReactNode {
  const t = useTranslations('common');
  return (
    <Doorway title={t('noSuchPage')}>
      <TextLink href="/">{t('nav.today')}</TextLink>
    </Doorway>
  );
}
