import { ScatterChart } from '@mantine/charts';
import { Button, Text } from '@mantine/core';
import { ANSWERS_NEEDED, type ModuleSpec } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useMay } from '@/identity/session';
import { Facts } from '@/kit/facts';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { SimulatedMark, toneColour } from '@/kit/status';
import { useStartDraft } from './use-start-draft';

type Evidence = Schemas['Thresholds']['mura'];

const FIELDS = { mura: 'muraVisibleFromSemu', weakDots: 'weakDotVisibleFromLevel' } as const;
const POINTS_DRAWN = 400;

function Answers({ evidence: { answers, threshold }, axis }: { evidence: Evidence; axis: string }): ReactNode {
  const t = useTranslations('modules.thresholds');
  const series = [false, true].map((visible) => ({
    name: t(visible ? 'visible' : 'hidden'),
    color: toneColour(visible ? 'bad' : 'info'),
    data: answers
      .slice(0, POINTS_DRAWN)
      .flatMap((answer) => (answer.visible === visible ? [{ value: answer.value, seen: Number(visible) }] : [])),
  }));
  return (
    <ScatterChart
      h={170}
      data={series}
      dataKey={{ x: 'value', y: 'seen' }}
      xAxisLabel={axis}
      withTooltip={false}
      yAxisProps={{
        domain: [-0.5, 1.5],
        ticks: [0, 1],
        width: 70,
        tickFormatter: (seen: number) => t(seen ? 'visible' : 'hidden'),
      }}
      referenceLines={threshold === null ? [] : [{ x: threshold, label: String(threshold) }]}
    />
  );
}

function Proposal({
  kind,
  evidence,
  spec,
}: {
  kind: keyof typeof FIELDS;
  evidence: Evidence;
  spec: ModuleSpec;
}): ReactNode {
  const t = useTranslations('modules.thresholds');
  const may = useMay();
  const draft = useStartDraft('approve');
  const { threshold, visibleAnswers, hiddenAnswers, wronglyPassed, wronglyCounted } = evidence;
  const approved = spec.criteria[FIELDS[kind]];
  const adopt = may('engineer') && threshold !== null && threshold !== approved && (
    <Button
      size="xs"
      loading={draft.isPending}
      onClick={() =>
        draft.start({ from: spec.id, spec: { ...spec, criteria: { ...spec.criteria, [FIELDS[kind]]: threshold } } })
      }
    >
      {t('adopt')}
    </Button>
  );
  return (
    <Section title={t(kind)} actions={evidence.simulated && <SimulatedMark />}>
      <Facts
        facts={[
          [t('approved'), approved ?? t('noneApproved')],
          [t('visible'), visibleAnswers],
          [t('hidden'), hiddenAnswers],
        ]}
      />
      {threshold === null ? (
        <Text size="sm" c="dimmed">
          {Math.min(visibleAnswers, hiddenAnswers) < ANSWERS_NEEDED
            ? t('tooFew', { needed: ANSWERS_NEEDED })
            : t('noSeparation')}
        </Text>
      ) : (
        <Notice tone="info" action={adopt}>
          {t('proposal', { threshold: String(threshold), wronglyPassed, wronglyCounted })}
        </Notice>
      )}
      {evidence.answers.length > 0 && <Answers evidence={evidence} axis={t(`${kind}Axis`)} />}
    </Section>
  );
}

export function Thresholds({ spec }: { spec: ModuleSpec }): ReactNode {
  const t = useTranslations('modules.thresholds');
  const query = api.useQuery(
    'get',
    '/api/v1/modules/{module}/thresholds',
    { params: { path: { module: spec.id } } },
    { meta: { live: false } },
  );
  return (
    <Loaded query={query}>
      {({ mura, weakDots }) => (
        <>
          <Text size="sm" c="dimmed">
            {t('about')}
          </Text>
          <Proposal kind="mura" evidence={mura} spec={spec} />
          {spec.criteria.brightDotsThroughNd && <Proposal kind="weakDots" evidence={weakDots} spec={spec} />}
        </>
      )}
    </Loaded>
  );
}
