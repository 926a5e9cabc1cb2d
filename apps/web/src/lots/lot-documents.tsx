import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { RequestButton } from '@/lab/requests/request-button';
import { LabelButton } from '@/receiving/label-button';
import { RunOnRigButton } from '@/rigs/run-on-rig-button';
import { DownloadButton } from '@/suppliers/period-bar';
import type { Lot } from './use-lot';

/** What can be printed or downloaded for a lot. */
export function LotDocuments({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations();
  const report = `/api/v1/reports/lots/${lot.id}`;
  if (lot.status === 'cancelled')
    return <DownloadButton href={report}>{t('suppliers.inspectionReport')}</DownloadButton>;
  return (
    <>
      <RunOnRigButton lot={lot} />
      <RequestButton lotId={lot.id} />
      <LabelButton lotIds={[lot.id]}>{t('receiving.labels')}</LabelButton>
      <DownloadButton href={report}>{t('suppliers.inspectionReport')}</DownloadButton>
      {lot.outcome && lot.outcome !== 'accept' && lot.outcome !== 'skip' && (
        <DownloadButton href={`${report}/claim`}>{t('suppliers.claimPackage')}</DownloadButton>
      )}
    </>
  );
}
