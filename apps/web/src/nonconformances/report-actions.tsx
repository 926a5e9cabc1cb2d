import { Group, Modal, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useMay } from '@/identity/session';
import { ReasonForm } from '@/kit/reason-form';
import { Status } from '@/kit/status';
import { useDialogs } from '@/kit/use-dialogs';
import { AttachmentList } from '@/attachments/attachments';
import { DispositionForm } from './disposition-form';

type Report = Schemas['Nonconformance'];

/** What has been signed for a report's goods, and what can still be done about it. */
export function ReportDisposition({ report }: { report: Report }): ReactNode {
  const t = useTranslations('decisions');
  const files = useTranslations('corrections.files');
  const decides = useMay()('decide');
  const { opened, close, button } = useDialogs<'dispose' | 'withdraw' | 'files'>('xs');
  const withdraw = api.useMutation('post', '/api/v1/nonconformances/{id}/withdrawal', { onSuccess: close });
  const { id, number, source, parts, disposition, withdrawn, remaining } = report;
  const isOpen = !disposition && !withdrawn;
  const inParts = parts.length > 1 || !disposition;
  return (
    <Stack gap={4} align="flex-start">
      {withdrawn && <Status tone="neutral" label={t('withdrawn')} />}
      {!inParts && !withdrawn && t(`dispositions.${disposition}`)}
      {inParts &&
        parts.map((part, index) => (
          <div key={index}>{`${t(`dispositions.${part.disposition}`)}: ${part.quantity}`}</div>
        ))}
      {isOpen && (parts.length > 0 || !decides) && (
        <Status tone="warn" label={parts.length > 0 ? t('remaining', { count: remaining }) : t('noDisposition')} />
      )}
      <Group gap={4}>
        {isOpen && decides && button('dispose', t('setDisposition'))}
        {!withdrawn && decides && (source === 'line' || source === 'field') && button('withdraw', t('withdrawFailure'))}
        {button('files', files('short'))}
      </Group>
      {opened === 'dispose' && <DispositionForm report={report} onClose={close} />}
      {opened === 'withdraw' && (
        <ReasonForm
          title={t('withdrawFailure')}
          submitLabel={t('withdrawFailure')}
          about={t('withdrawFailureAbout')}
          mutation={withdraw}
          onSubmit={(reason) => withdraw.mutate({ params: { path: { id } }, body: { reason } })}
          onClose={close}
        />
      )}
      {opened === 'files' && (
        <Modal opened title={`${t('reportNumber', { number })}: ${files('title')}`} onClose={close}>
          <Stack gap="sm">
            <AttachmentList of="nonconformances" id={id} />
          </Stack>
        </Modal>
      )}
    </Stack>
  );
}
