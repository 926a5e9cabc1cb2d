import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { Status } from '@/kit/status';

export type Request = Schemas['CorrectiveAction'];
export type SharedRequest = Schemas['SharedRequest'];

export const requestHref = (id: string): string => `/corrective-action?id=${id}`;

const TONES = { open: 'neutral', answered: 'warn', verifying: 'info', closed: 'good', cancelled: 'neutral' } as const;

export function RequestStatus({
  request,
}: {
  request: Pick<Request, 'status' | 'overdue'> & { effective?: boolean | null };
}): ReactNode {
  const t = useTranslations('suppliers.actions.statuses');
  if (request.overdue) return <Status tone="bad" label={t(`${request.overdue}Overdue`)} />;
  if (request.effective === false) return <Status tone="warn" label={t('ineffective')} />;
  return <Status tone={TONES[request.status]} label={t(request.status)} />;
}
