import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useMay } from '@/identity/session';
import { LinkButton } from '@/kit/links';

export function useMayRequest(): boolean {
  const may = useMay();
  return may('lab') || may('engineer');
}

/** On a lot's page it is one button among others. */
export function RequestButton({ lotId }: { lotId?: string }): ReactNode {
  const t = useTranslations('lab.requests');
  if (!useMayRequest()) return null;
  return (
    <LinkButton href={lotId ? `/lab/new?lot=${lotId}` : '/lab/new'} variant={lotId ? 'default' : 'filled'}>
      {t(lotId ? 'forLot' : 'new')}
    </LinkButton>
  );
}
