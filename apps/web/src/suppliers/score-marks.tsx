import { Text } from '@mantine/core';
import { IconMinus, IconTrendingDown, IconTrendingUp } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { Status, toneColour } from '@/kit/status';

export type Score = Schemas['Score'];

const GRADE_TONES = { A: 'good', B: 'info', C: 'warn', D: 'bad' } as const;
const TRENDS = {
  worse: { tone: 'bad', icon: IconTrendingUp },
  steady: { tone: 'neutral', icon: IconMinus },
  better: { tone: 'good', icon: IconTrendingDown },
} as const;
const SPARK = { step: 6, height: 22 };

export function Aside({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text component="span" display="block" size="xs" c="dimmed">
      {children}
    </Text>
  );
}

export function TooFew(): ReactNode {
  return (
    <Text span inherit c="dimmed" style={{ whiteSpace: 'nowrap' }}>
      {useTranslations('suppliers')('tooFew')}
    </Text>
  );
}

export function GradeMark({ grade: { letter, score }, large }: { grade: Score['grade']; large?: boolean }): ReactNode {
  return letter ? (
    <Status tone={GRADE_TONES[letter]} label={`${letter} · ${score?.toFixed(1)}`} large={large} />
  ) : (
    <TooFew />
  );
}

export function TrendMark({ trend: { change }, large }: { trend: Score['trend']; large?: boolean }): ReactNode {
  const t = useTranslations('suppliers.trends');
  return change === 'too-few' ? <TooFew /> : <Status {...TRENDS[change]} label={t(change)} large={large} />;
}

export function PpmText({ ppm }: { ppm: Score['ppm'] }): ReactNode {
  const { number } = useFormats();
  return (
    <>
      {ppm && !ppm.tooFew ? number(ppm.value) : <TooFew />}
      {ppm && <Aside>{`${number(ppm.lower)} – ${number(ppm.upper)}`}</Aside>}
    </>
  );
}

export function SeverityMark({ severity }: Pick<Score, 'severity'>): ReactNode {
  const label = useTranslations('suppliers.severities')(severity);
  if (severity === 'normal' || severity === 'reduced') return label;
  return <Status tone={severity === 'tightened' ? 'warn' : 'bad'} label={label} />;
}

export function TestsMark({ reliability: { passed, failed } }: Pick<Score, 'reliability'>): ReactNode {
  const label = `${passed} / ${passed + failed}`;
  if (failed > 0) return <Status tone="bad" label={label} />;
  return passed === 0 ? '–' : label;
}

export function ActionsMark({ actions: { open, overdue } }: Pick<Score, 'actions'>): ReactNode {
  const t = useTranslations('suppliers');
  return (
    <>
      {open} {overdue > 0 && <Status tone="bad" label={t('overdueOf', { overdue })} />}
    </>
  );
}

/** A bar for each month's PPM against `most`. A month with no lots has none; a clean month has a sliver. */
export function MonthBars({ trend: { months }, most }: { trend: Score['trend']; most: number }): ReactNode {
  const { number } = useFormats();
  return (
    <svg width={months.length * SPARK.step} height={SPARK.height} aria-hidden style={{ flexShrink: 0 }}>
      {months.map(({ month, ppm }, index) => {
        if (ppm === null) return null;
        const height = 1.5 + (ppm / most) * (SPARK.height - 1.5);
        return (
          <rect
            key={month}
            x={index * SPARK.step}
            y={SPARK.height - height}
            width={SPARK.step - 1.5}
            height={height}
            fill={toneColour('info')}
          >
            <title>{`${month}: ${number(ppm)} PPM`}</title>
          </rect>
        );
      })}
    </svg>
  );
}
