import type { RunOutcome } from '@panelgate/contracts';
import { IconBolt, IconHourglass, IconLock, IconPlugConnectedX } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSentence } from '@/i18n/sentences';
import { Notice } from '@/kit/notice';
import { Status, type Tone } from '@/kit/status';
import { isPowered, type Rig } from './use-rig';

const OUTCOME_TONES: Record<RunOutcome, Tone> = {
  pass: 'good',
  fail: 'bad',
  review: 'warn',
  error: 'warn',
  aborted: 'neutral',
};

export function RigState({ rig, large }: { rig: Rig; large?: boolean }): ReactNode {
  const t = useTranslations('rigs.states');
  const state = rig.bench?.state;
  if (state === 'locked') return <Status tone="bad" icon={IconLock} label={t('locked')} large={large} />;
  if (!rig.online) return <Status tone="warn" icon={IconPlugConnectedX} label={t('offline')} large={large} />;
  if (!state) return <Status tone="neutral" label={t('chambersOnly')} large={large} />;
  if (isPowered(rig)) return <Status tone="warn" icon={IconBolt} label={t(state)} large={large} />;
  return <Status tone={state === 'idle' ? 'good' : 'neutral'} label={t(state)} large={large} />;
}

export function OutcomeStatus({ outcome }: { outcome: RunOutcome | null }): ReactNode {
  const t = useTranslations('rigs.outcomes');
  if (!outcome) return <Status tone="neutral" icon={IconHourglass} label={t('waiting')} />;
  return <Status tone={OUTCOME_TONES[outcome]} label={t(outcome)} />;
}

export function Attention({ rig }: { rig: Rig }): ReactNode {
  const t = useTranslations('rigs.attention');
  const values = { name: rig.name, outputs: rig.bench?.stranded.join(', ') ?? '', count: rig.spool.refused };
  return rig.attention.map((need) => (
    <Notice key={need} tone={need === 'locked' || need === 'lost-powered' ? 'bad' : 'warn'}>
      {t(need, values)}
    </Notice>
  ));
}

export function Warnings({ warnings }: { warnings: Parameters<ReturnType<typeof useSentence>>[0][] }): ReactNode {
  const say = useSentence();
  return warnings.map((warning) => (
    <Notice key={warning.message} tone="warn">
      {say(warning)}
    </Notice>
  ));
}
