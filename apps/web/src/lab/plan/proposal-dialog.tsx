import { Title } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { FormModal } from '@/kit/form-modal';
import { TestLink } from '../marks';
import { Gantt } from './gantt';
import { UnplacedTests } from './unplaced-tests';

type Proposal = Schemas['LabProposal'];

interface ProposalDialogProps {
  plan: Schemas['LabPlan'];
  proposal: Proposal;
  days: number;
  onClose: () => void;
}

export function ProposalDialog({ plan, proposal, days, onClose }: ProposalDialogProps): ReactNode {
  const t = useTranslations('lab');
  const formats = useFormats();
  const apply = api.useMutation('put', '/api/v1/lab/plan', { onSuccess: onClose });
  const { at, digest } = proposal;
  const slot = (place: Proposal['moves'][number]['to']): string =>
    place ? `${place.equipment}, ${formats.time(place.loadAt)}` : t('plan.noPlace');
  return (
    <FormModal
      title={t('plan.newPlan')}
      size="90%"
      submitLabel={t('plan.apply')}
      mutation={apply}
      onSubmit={() => apply.mutate({ body: { at, digest } })}
      onClose={onClose}
    >
      <DataTable
        rows={(['before', 'after'] as const).map((which) => ({ which, ...proposal[which] }))}
        rowKey={({ which }) => which}
        empty={null}
        columns={[
          {
            title: t('tabs.plan'),
            cell: ({ which }) => <b>{t(which === 'before' ? 'plan.inForce' : 'plan.newPlan')}</b>,
          },
          { title: t('plan.placed'), numeric: true, cell: ({ placed }) => placed },
          { title: t('plan.lateTests'), numeric: true, cell: ({ late }) => late },
          { title: t('plan.weightedLateness'), numeric: true, cell: (row) => formats.number(row.weightedLateHours, 0) },
          { title: t('plan.finish'), numeric: true, cell: ({ finishAt }) => finishAt && formats.time(finishAt) },
        ]}
      />
      <Gantt plan={plan} bookings={proposal.bookings} days={days} />
      <Title order={3}>{t('plan.moves')}</Title>
      <DataTable
        rows={proposal.moves}
        rowKey={({ test }) => test.id}
        empty={t('plan.noMoves')}
        columns={[
          { title: t('test.title'), cell: ({ test }) => <TestLink test={test} /> },
          { title: t('plan.inForce'), cell: ({ from }) => slot(from) },
          { title: t('plan.newPlan'), cell: ({ to }) => slot(to) },
        ]}
      />
      {proposal.unplaced.length > 0 && <UnplacedTests rows={proposal.unplaced} />}
    </FormModal>
  );
}
