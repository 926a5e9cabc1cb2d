import type { Verdict } from '@panelgate/contracts';
import { type Icon, IconCameraRotate, IconEye, IconHourglass } from '@tabler/icons-react';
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
  large?: boolean;
}

export function VerdictStatus({ verdict, analysis, large }: VerdictStatusProps): ReactNode {
  const t = useTranslations();
  if (verdict) return <Status {...LOOKS[verdict]} label={t(`common.verdicts.${verdict}`)} large={large} />;
  let label = t('units.noVerdict');
  if (analysis?.status === 'queued') label = t('units.queued');
  if (analysis?.status === 'running') label = t('units.analysing', { progress: analysis.progress });
  return <Status tone="neutral" icon={IconHourglass} label={label} large={large} />;
}
