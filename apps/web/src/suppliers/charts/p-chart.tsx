import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { lotHref } from '@/kit/links';
import { toneColour } from '@/kit/status';
import { DASHED, Dot, Legend, LinkMark, Plot, roundAxis, slotAxis } from './plot';

export type ChartedLot = Schemas['LotChart']['points'][number];

const LEAST_TOP = 0.01;

function toneOf({ signals }: ChartedLot): 'info' | 'good' | 'bad' {
  if (signals.length === 0) return 'info';
  return signals.every((rule) => rule === 'below-limit' || rule === 'run-below') ? 'good' : 'bad';
}

export function PChart({ chart: { centre, points } }: { chart: Schemas['LotChart'] }): ReactNode {
  const t = useTranslations('suppliers.chart');
  const { number } = useFormats();
  const percent = (fraction: number): string => `${number(100 * fraction)}%`;
  const x = slotAxis(points.map((lot) => lot.receivedOn));
  const y = { ...roundAxis([LEAST_TOP, ...points.flatMap((lot) => [lot.fraction, lot.upper])], true), format: percent };
  const steps = (limit: 'lower' | 'upper'): [number, number][] =>
    points.flatMap((lot, at) => [-0.5, 0.5].map((side): [number, number] => [at + side, lot[limit]]));
  const labelOf = ({ lotNumber, receivedOn, defective, inspected, signals }: ChartedLot): string =>
    [t('lot', { lotNumber, receivedOn, defective, inspected }), ...signals.map((rule) => t(`rules.${rule}`))].join(
      '; ',
    );
  return (
    <>
      <Plot x={x} y={y} size={{ height: 240 }}>
        {(to) => (
          <>
            <path d={to.path(steps('upper')) + to.path(steps('lower'))} {...DASHED} />
            <path d={to.path(x.domain.map((end) => [end, centre]))} stroke={toneColour('neutral')} />
            <path
              d={to.path(points.map((lot, at) => [at, lot.fraction]))}
              fill="none"
              stroke={toneColour('info')}
              strokeWidth={1.5}
            />
            {points.map((lot, at) => (
              <LinkMark key={lot.lotId} href={lotHref(lot.lotId)} label={labelOf(lot)}>
                <Dot x={to.x(at)} y={to.y(lot.fraction)} tone={toneOf(lot)} />
              </LinkMark>
            ))}
          </>
        )}
      </Plot>
      <Legend
        entries={[
          ['●', 'info', t('lotLegend')],
          ['▲', 'bad', t('worse')],
          ['■', 'good', t('better')],
          ['- -', 'bad', t('limits')],
          ['—', 'neutral', t('mean', { mean: percent(centre) })],
        ]}
      />
    </>
  );
}
