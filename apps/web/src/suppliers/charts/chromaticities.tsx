import { Box, Grid, SimpleGrid, Text } from '@mantine/core';
import { SPECTRAL_LOCUS } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { lotHref } from '@/kit/links';
import { toneColour } from '@/kit/status';
import { DASHED, Dot, Legend, LinkMark, Plot, roundAxis, type Scales } from './plot';

type Colour = Schemas['Chromaticity'];

function LimitBox({ colour: { limits }, to }: { colour: Colour; to: Scales }): ReactNode {
  if (!limits) return null;
  const { x, y } = limits;
  return <path d={`M${to.x(x.min)},${to.y(y.min)}H${to.x(x.max)}V${to.y(y.max)}H${to.x(x.min)}Z`} {...DASHED} />;
}

function CloseUp({ colour }: { colour: Colour }): ReactNode {
  const t = useTranslations();
  const { limits, lots } = colour;
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    roundAxis([...Object.values(limits?.[axis] ?? {}), ...lots.map((lot) => lot[axis])]),
  );
  if (!x || !y) return null;
  return (
    <Box miw={0}>
      <Text size="sm" fw={600}>
        {t(`common.patterns.${colour.colour}`)} {limits?.forReference && t('suppliers.chromaticity.forReference')}
      </Text>
      <Plot x={x} y={y} size={{ height: 180 }}>
        {(to) => (
          <>
            <LimitBox colour={colour} to={to} />
            {lots.map((lot) => (
              <LinkMark
                key={lot.lotId}
                href={lotHref(lot.lotId)}
                label={`${lot.lotNumber}: x ${lot.x.toFixed(4)}, y ${lot.y.toFixed(4)}`}
              >
                <Dot x={to.x(lot.x)} y={to.y(lot.y)} tone={lot.outside ? 'bad' : 'info'} />
              </LinkMark>
            ))}
          </>
        )}
      </Plot>
    </Box>
  );
}

export function Chromaticities({ colours }: { colours: Colour[] }): ReactNode {
  const t = useTranslations('suppliers.chromaticity');
  const ticks = [0, 0.2, 0.4, 0.6, 0.8];
  return (
    <>
      <Grid>
        <Grid.Col span={{ base: 12, md: 5 }}>
          <Plot
            x={{ domain: [0, 0.8], ticks }}
            y={{ domain: [0, 0.9], ticks }}
            size={{ aspectRatio: 1, maxWidth: 420 }}
          >
            {(to) => (
              <>
                <path
                  d={`${to.path(SPECTRAL_LOCUS)}Z`}
                  fill={toneColour('neutral')}
                  fillOpacity={0.1}
                  stroke={toneColour('neutral')}
                />
                {colours.map((colour) => (
                  <g key={colour.colour}>
                    <LimitBox colour={colour} to={to} />
                    {colour.lots.map((lot) => (
                      <circle key={lot.lotId} cx={to.x(lot.x)} cy={to.y(lot.y)} r={2} fill={toneColour('info')} />
                    ))}
                  </g>
                ))}
              </>
            )}
          </Plot>
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 7 }}>
          <SimpleGrid cols={{ base: 1, xs: 2 }}>
            {colours.map((colour) => (
              <CloseUp key={colour.colour} colour={colour} />
            ))}
          </SimpleGrid>
        </Grid.Col>
      </Grid>
      <Legend
        entries={[
          ['●', 'info', t('lot')],
          ['▲', 'bad', t('outside')],
          ['- -', 'bad', t('limits')],
        ]}
      />
    </>
  );
}
