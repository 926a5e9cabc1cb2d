import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { AuditSection } from '@/audit/audit-section';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { TextLink } from '@/kit/links';
import { Section } from '@/kit/page';
import { ChangesTable } from './changes-table';
import { moduleHref } from './links';

export function Revisions({
  module: { spec, revision, revisions, changes },
}: {
  module: Schemas['Module'];
}): ReactNode {
  const t = useTranslations('modules');
  const formats = useFormats();
  return (
    <>
      <Section title={t('tabs.revisions')}>
        <DataTable
          rows={revisions}
          rowKey={(row) => row.revision}
          empty=""
          columns={[
            {
              title: t('revision'),
              cell: (row) => (
                <TextLink href={`${moduleHref(spec.id, row.revision)}&tab=revisions`}>
                  {t('revisionNumber', { revision: row.revision })}
                </TextLink>
              ),
              nowrap: true,
            },
            {
              title: t('approved'),
              cell: ({ approvedAt, approvedBy }) => `${formats.time(approvedAt)}, ${approvedBy}`,
            },
            { title: t('reason'), cell: ({ reason }) => reason ?? t('builtIn') },
            { title: t('lotsJudged'), cell: ({ lots }) => formats.number(lots), numeric: true },
          ]}
        />
      </Section>
      {revision > 1 && (
        <Section title={t('changes.in', { revision })}>
          <ChangesTable changes={changes} spec={spec} />
        </Section>
      )}
      <AuditSection subject="module" subjectId={spec.id} />
    </>
  );
}
