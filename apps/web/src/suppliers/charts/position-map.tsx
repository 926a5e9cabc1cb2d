import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { toneColour } from '@/kit/status';
import type { OnSelect } from '../units-behind';
import { ButtonMark, Legend, Plot, roundAxis, type Scales } from './plot';

type Place = Schemas['PositionMap']['places'][number];

function PlaceShape({ place, shade, to }: { place: Place; shade: number; to: Scales }): ReactNode {
  const [x, y] = [to.x(place.leftMm), to.y(place.topMm)];
  const [width, height] = [to.x(place.rightMm) - x, to.y(place.bottomMm) - y];
  const outline = place.recurring ? { stroke: toneColour('bad'), strokeWidth: 3 } : {};
  if (place.shape !== 'cell') {
    const line = place.shape === 'column' ? `M${x + width / 2},${y}v${height}` : `M${x},${y + height / 2}h${width}`;
    return (
      <>
        <rect {...{ x, y, width, height }} fill="transparent" {...outline} />
        <path d={line} stroke={toneColour('warn')} strokeWidth={2} strokeDasharray="6 3" />
      </>
    );
  }
  const dark = shade > 0.5;
  return (
    <>
      <rect
        {...{ x, y, width, height }}
        fill={toneColour('info')}
        fillOpacity={dark ? 0.6 + 0.4 * shade : 0.12 + 0.5 * shade}
        {...outline}
      />
      <text
        x={x + width / 2}
        y={y + height / 2}
        dy="0.35em"
        textAnchor="middle"
        fontSize={11}
        fill={`var(--mantine-color-${dark ? 'body' : 'text'})`}
      >
        {place.lots}
      </text>
    </>
  );
}

export function PositionMap({
  map: { widthMm, heightMm, places },
  onSelect,
}: {
  map: Schemas['PositionMap'];
  onSelect: OnSelect;
}): ReactNode {
  const t = useTranslations('suppliers.positions');
  const most = Math.max(3, ...places.map(({ lots }) => lots));
  const ticks = (length: number): number[] | undefined =>
    roundAxis([length], true).ticks?.filter((tick) => tick <= length);
  const labelOf = ({ shape, lots, recurring, leftMm, rightMm, topMm, bottomMm }: Place): string => {
    const [x, y] = [Math.round((leftMm + rightMm) / 2), Math.round((topMm + bottomMm) / 2)];
    return t(shape, { lots, x, y }) + (recurring ? ` · ${t('recurring')}` : '');
  };
  return (
    <>
      <Plot
        x={{ domain: [0, widthMm], ticks: ticks(widthMm) }}
        y={{ domain: [0, heightMm], ticks: ticks(heightMm), reversed: true }}
        size={{ aspectRatio: widthMm / heightMm, maxWidth: 620 }}
      >
        {(to) =>
          // Strips first, so that the cells on them can still be chosen.
          places.toReversed().map((place) => (
            <ButtonMark
              key={place.place}
              label={labelOf(place)}
              onClick={() => onSelect({ title: labelOf(place), mark: { place: place.place } })}
            >
              <PlaceShape place={place} shade={(place.lots - 1) / (most - 1)} to={to} />
            </ButtonMark>
          ))
        }
      </Plot>
      <Legend
        entries={[
          ['■', 'info', t('legend')],
          ['- -', 'warn', t('lines')],
          ['□', 'bad', t('recurring')],
        ]}
      />
    </>
  );
}
