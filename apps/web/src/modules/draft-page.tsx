'use client';

import { Button, Group, Paper, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { differenceBetween } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { FormModal } from '@/kit/form-modal';
import { useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Notice, ProblemNotice } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { Approval } from './approval';
import { ChangesTable } from './changes-table';
import { ExportMenu } from './export-menu';
import { PartForm } from './form/part-form';
import { ProblemList } from './problem-list';
import { PART_TABS } from './shapes';
import { SpecTabs } from './spec-tabs';
import { Trial } from './trial';
import { type DraftEdits, useDraftEdits } from './use-draft-edits';
import { PartView } from './view/part-view';

type Draft = Schemas['ModuleDraft'];

function DiscardModal({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const t = useTranslations('modules');
  const router = useRouter();
  const discarding = api.useMutation('delete', '/api/v1/module-drafts/{id}', {
    onSuccess: () => router.push('/modules'),
  });
  return (
    <FormModal
      title={t('discard')}
      submitLabel={t('discard')}
      mutation={discarding}
      onSubmit={() => discarding.mutate({ params: { path: { id } } })}
      onClose={onClose}
    >
      <Text size="sm">{t('discardAbout')}</Text>
    </FormModal>
  );
}

/** Stays in reach at the foot of a long form. */
function SaveBar({ edits }: { edits: DraftEdits }): ReactNode {
  const t = useTranslations('modules');
  const count = edits.errors.length;
  return (
    <Paper withBorder shadow="md" p="xs" pos="sticky" bottom={8} style={{ zIndex: 5 }}>
      <ProblemNotice error={edits.saving.error} />
      <Group gap="xs">
        <Text size="sm" fw={500}>
          {t('unsaved')}
        </Text>
        {count > 0 && <Status tone="bad" label={t('errors', { count })} />}
        {edits.warnings.length > 0 && <Status tone="warn" label={t('warnings', { count: edits.warnings.length })} />}
        <Button ml="auto" variant="default" onClick={() => edits.revert()}>
          {t('revert')}
        </Button>
        <Button disabled={!edits.valid} loading={edits.saving.isPending} onClick={() => edits.save()}>
          {t('saveDraft')}
        </Button>
      </Group>
    </Paper>
  );
}

function DraftView({ draft }: { draft: Draft }): ReactNode {
  const t = useTranslations('modules');
  const formats = useFormats();
  const mayEdit = useMay()('engineer');
  const edits = useDraftEdits(draft);
  const [discarding, discard] = useDisclosure();
  const [findings, setFindings] = useState<unknown[]>([]);
  const { id, baseline, replaces } = draft;
  const usable = edits.errors.length === 0 ? edits.valid : undefined;
  const baselineName = baseline && t('baseline', { module: baseline.spec.partNumber, revision: baseline.revision });

  const trial = (): ReactNode => {
    if (!usable) return <Notice tone="info">{t('fixErrorsFirst')}</Notice>;
    const specs = [
      { title: t('thisDraft'), spec: usable },
      ...(baseline && baselineName ? [{ title: baselineName, spec: baseline.spec }] : []),
    ];
    return <Trial specs={specs} findings={findings} onChange={setFindings} />;
  };
  const approval = (): ReactNode => (
    <>
      {baseline && baselineName && edits.valid && (
        <Section title={t('changes.from', { baseline: baselineName })}>
          <ChangesTable changes={differenceBetween(baseline.spec, edits.valid)} spec={edits.valid} />
        </Section>
      )}
      {(edits.unsaved || !usable) && <Notice tone="info">{t(usable ? 'saveFirst' : 'fixErrorsFirst')}</Notice>}
      {mayEdit && usable && !edits.unsaved && <Approval key={`${draft.version} ${replaces}`} draft={draft} />}
    </>
  );
  return (
    <Page
      title={draft.spec.partNumber}
      about={t('savedBy', { time: formats.time(draft.updatedAt), name: draft.updatedBy })}
      marks={
        <Status
          tone="info"
          label={replaces === null ? t('draftOfModule') : t('draftOfRevision', { revision: replaces + 1 })}
        />
      }
      actions={
        <>
          <ExportMenu
            disabled={edits.unsaved}
            href={(format) => `/api/v1/module-drafts/${id}/export?format=${format}`}
          />
          {mayEdit && (
            <Button variant="default" onClick={discard.open}>
              {t('discard')}
            </Button>
          )}
        </>
      }
    >
      {draft.overtaken && <Notice tone="warn">{t('overtaken', { revision: replaces ?? 0 })}</Notice>}
      <SpecTabs tabs={[...PART_TABS, 'trial', 'approve']}>
        {(tab) => {
          const problems = (
            <>
              <ProblemList kind="errors" problems={edits.errors} spec={edits.typed} />
              <ProblemList kind="warnings" problems={edits.warnings} spec={edits.typed} />
            </>
          );
          if (tab === 'trial' || tab === 'approve')
            return (
              <>
                {problems}
                {tab === 'trial' ? trial() : approval()}
              </>
            );
          // Under a form, so that a problem which appears while typing does not move the field.
          return (
            <>
              {mayEdit ? (
                <PartForm tab={tab} spec={edits.typed} errors={edits.errors} onChange={(spec) => edits.edit(spec)} />
              ) : (
                <PartView tab={tab} spec={draft.spec} current={false} />
              )}
              {problems}
            </>
          );
        }}
      </SpecTabs>
      {edits.unsaved && <SaveBar edits={edits} />}
      {discarding && <DiscardModal id={id} onClose={discard.close} />}
    </Page>
  );
}

export function DraftPage(): ReactNode {
  const query = api.useQuery('get', '/api/v1/module-drafts/{id}', { params: { path: { id: useIdParam() } } });
  return <Loaded query={query}>{(draft) => <DraftView key={draft.id} draft={draft} />}</Loaded>;
}
