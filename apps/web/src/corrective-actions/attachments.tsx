import { Anchor } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { upload } from '@/api/upload';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { DropArea, type DroppedFile } from '@/kit/drop-area';
import { ProblemNotice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Aside } from '@/suppliers/score-marks';
import type { SharedRequest } from './request-status';

interface AttachmentsProps {
  files: SharedRequest['attachments'];
  hrefOf: (id: string) => string;
  /** Absent where nothing can be added. */
  uploadTo?: string | undefined;
  children?: ReactNode;
}

export function Attachments({ files, hrefOf, uploadTo, children }: AttachmentsProps): ReactNode {
  const t = useTranslations('suppliers.actions');
  const formats = useFormats();
  const send = useMutation({
    mutationFn: (dropped: DroppedFile[]) => {
      const form = new FormData();
      for (const { file } of dropped) form.append('files', file);
      return upload(uploadTo ?? '', form);
    },
  });
  return (
    <Section title={t('attachments')}>
      <DataTable
        rows={files}
        rowKey={(file) => file.id}
        empty={t('noAttachments')}
        columns={[
          {
            title: t('file'),
            cell: (file) => (
              <>
                <Anchor href={hrefOf(file.id)} download inherit fw={500}>
                  {file.name}
                </Anchor>
                {!file.shared && <Aside>{t('internal')}</Aside>}
              </>
            ),
          },
          { title: t('addedBy'), cell: (file) => `${file.addedBy}, ${formats.day(file.addedAt)}` },
        ]}
      />
      {uploadTo && (
        <>
          {children}
          <DropArea label={t(send.isPending ? 'uploading' : 'drop')} onFiles={(dropped) => send.mutate(dropped)} />
          <ProblemNotice error={send.error} />
        </>
      )}
    </Section>
  );
}
