import { PLAN_CLASSES } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Notice } from '@/kit/notice';
import type { Lot } from '@/lots/use-lot';

/** Asks for the next sample of a double or multiple plan, from when it falls due until it is pulled. */
export function NextSampleNotice({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations();
  const { classes, missing, sampleSize, recommendation } = lot.tally;
  const name = PLAN_CLASSES.find(
    (one) => classes[one]?.sampleSize === sampleSize && classes[one].outcome === 'continue',
  );
  const stage = (name && classes[name]?.stage) ?? 1;
  if (!name || stage === 1 || missing === 0 || lot.status !== 'open' || recommendation !== 'continue') return null;
  return (
    <output>
      <Notice tone="warn">
        {t('sampling.pullNext', { stage, missing, sampleSize, class: t(`lots.tally.classes.${name}`) })}
      </Notice>
    </output>
  );
}
