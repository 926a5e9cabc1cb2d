import { Group } from '@mantine/core';
import { isDefective, type Verdict } from '@panelgate/contracts';
import { type Icon, IconCameraRotate, IconEraser, IconEye, IconHourglass } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { Status, type Tone } from '@/kit/status';

const LOOKS: Record<Verdict, { tone: Tone; icon?: Icon }> = {
  pass: { tone: 'good' },
  critical: { tone: 'bad' },
  major: { tone: 'bad' },
  minor: { tone: 'bad' },
  review: { tone: 'warn', icon: IconEye },
  retake: { tone: 'warn', icon: IconCameraRotate },
};

interface VerdictStatusProps {
  verdict: Verdict | null;
  analysis?: Schemas['UnitSummary']['analysis'];
  large?: boolean | undefined;
}

export function VerdictStatus({ verdict, analysis, large }: VerdictStatusProps): ReactNode {
  const t = useTranslations();
  if (verdict) return <Status {...LOOKS[verdict]} label={t(`common.verdicts.${verdict}`)} large={large} />;
  let label = t('units.noVerdict');
  if (analysis?.status === 'queued') label = t('units.queued');
  if (analysis?.status === 'running') label = t('units.analysing', { progress: analysis.progress });
  return <Status tone="neutral" icon={IconHourglass} label={label} large={large} />;
}

interface UnitVerdictProps {
  unit: Pick<Schemas['UnitSummary'], 'verdict' | 'analysis' | 'standingDefect' | 'cleared'>;
  large?: boolean;
}

/** A known defect comes first, and stays in view while the verdict is open. */
export function UnitVerdict({
  unit: { verdict, analysis, standingDefect, cleared },
  large,
}: UnitVerdictProps): ReactNode {
  const t = useTranslations('units.clearing');
  const known = isDefective(verdict) ? null : standingDefect;
  return (
    <Group component="span" display="inline-flex" gap={4}>
      {known && <VerdictStatus verdict={known} large={large} />}
      <VerdictStatus verdict={verdict} analysis={analysis} large={large && !known} />
      {cleared && <Status tone="info" icon={IconEraser} label={t('mark')} />}
    </Group>
  );
}
