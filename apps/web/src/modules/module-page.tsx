'use client';

import { Button } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useMay } from '@/identity/session';
import { LinkButton, useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Page } from '@/kit/page';
import { Status } from '@/kit/status';
import { CopyModal } from './copy-modal';
import { ExportMenu } from './export-menu';
import { moduleHref } from './links';
import { ProblemList, useSpecProblems } from './problem-list';
import { Revisions } from './revisions';
import { PART_TABS } from './shapes';
import { SpecTabs } from './spec-tabs';
import { Thresholds } from './thresholds';
import { Trial } from './trial';
import { useStartDraft } from './use-start-draft';
import { PartView } from './view/part-view';
import { PartNumbers } from './part-numbers';

function ModuleView({ module }: { module: Schemas['Module'] }): ReactNode {
  const t = useTranslations('modules');
  const may = useMay();
  const draft = useStartDraft('criteria');
  const warnings = useSpecProblems()(module.warnings);
  const [copying, copy] = useDisclosure();
  const [findings, setFindings] = useState<unknown[]>([]);
  const { spec, revision } = module;
  const current = module.revisions[0]?.revision === revision;
  const open = spec.doubts.filter(({ readings, settled }) => readings && !settled).length;
  const revisionName = t('revisionNumber', { revision });
  const actions = (
    <>
      <ExportMenu href={(format) => `/api/v1/modules/${spec.id}/export?format=${format}&revision=${revision}`} />
      {may('engineer') && (
        <>
          <Button variant="default" onClick={copy.open}>
            {t('copy')}
          </Button>
          <Button loading={draft.isPending} onClick={() => draft.start({ from: spec.id, revision })}>
            {t('revise')}
          </Button>
        </>
      )}
    </>
  );
  const marks = (
    <>
      <Status tone={current ? 'good' : 'neutral'} label={revisionName} />
      {open > 0 && <Status tone="warn" label={t('openReadings', { count: open })} />}
    </>
  );
  return (
    <Page
      title={spec.partNumber}
      about={[spec.maker, spec.datasheet].filter(Boolean).join(' · ')}
      marks={marks}
      actions={actions}
    >
      {!current && (
        <Notice
          tone="info"
          action={
            <LinkButton variant="default" size="xs" href={moduleHref(spec.id)}>
              {t('showCurrent')}
            </LinkButton>
          }
        >
          {t('superseded')}
        </Notice>
      )}
      <PartNumbers module={module} />
      <SpecTabs tabs={[...PART_TABS, ...(current ? (['thresholds'] as const) : []), 'trial', 'revisions']}>
        {(tab) => {
          if (tab === 'thresholds') return <Thresholds spec={spec} />;
          if (tab === 'trial')
            return <Trial specs={[{ title: revisionName, spec }]} findings={findings} onChange={setFindings} />;
          if (tab === 'revisions') return <Revisions module={module} />;
          return (
            <>
              {tab === 'doubts' && <ProblemList kind="warnings" problems={warnings} spec={spec} />}
              <PartView tab={tab} spec={spec} current={current} />
            </>
          );
        }}
      </SpecTabs>
      {copying && <CopyModal spec={spec} revision={revision} onClose={copy.close} />}
    </Page>
  );
}

export function ModulePage(): ReactNode {
  const revision = Number(useSearchParams().get('revision')) || undefined;
  const query = api.useQuery('get', '/api/v1/modules/{module}', {
    params: { path: { module: useIdParam() }, query: { revision } },
  });
  return <Loaded query={query}>{(module) => <ModuleView module={module} />}</Loaded>;
}
