import type { ModuleSpec, SpecChange } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { DataTable } from '@/kit/data-table';
import { useWords } from './use-words';

export function ChangesTable({ changes, spec }: { changes: SpecChange[]; spec: ModuleSpec }): ReactNode {
  const t = useTranslations('modules.changes');
  const words = useWords();
  return (
    <DataTable
      rows={changes}
      rowKey={({ path }) => path.join()}
      empty={t('empty')}
      columns={[
        { title: t('field'), cell: ({ path }) => words.trail(path, spec) },
        { title: t('before'), cell: ({ before }) => words.choice(before ?? '—') },
        { title: t('after'), cell: ({ after }) => <b>{words.choice(after ?? '—')}</b> },
      ]}
    />
  );
}
