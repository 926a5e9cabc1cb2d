import { Anchor, Box, SimpleGrid, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { type Column, DataTable } from '@/kit/data-table';
import { Status, toneColour } from '@/kit/status';
import { TooFew } from '../score-marks';
import type { OnSelect } from '../units-behind';
import { ButtonMark, DASHED, Plot, roundAxis } from './plot';

type Capability = Schemas['Capability'];

const CAPABLE_FROM = 1.33;
const INDEXES = { cp: 'Cp', cpk: 'Cpk', pp: 'Pp', ppk: 'Ppk' };

function Histogram({ row, onSelect }: { row: Capability; onSelect: OnSelect }): ReactNode {
  const t = useTranslations('suppliers.capability');
  const { quantity, title, symbol, histogram } = row;
  const limits = [row.min, row.max].filter((limit) => limit !== null);
  const x = roundAxis([...limits, ...histogram.flatMap(({ from, below }) => [from, below])]);
  const y = roundAxis([4, ...histogram.map(({ count }) => count)], true);
  return (
    <Box miw={0}>
      <Text size="sm" fw={600}>
        {title} {symbol && `(${symbol})`}
      </Text>
      <Plot x={x} y={y} size={{ height: 160 }}>
        {(to) => (
          <>
            {histogram.map(({ from, below, count }) => {
              const label = t('bin', { title, from, below, count });
              return (
                <ButtonMark
                  key={from}
                  label={label}
                  onClick={() => onSelect({ title: label, mark: { quantity, valueFrom: from, valueBelow: below } })}
                >
                  <rect
                    x={to.x(from)}
                    y={to.y(count)}
                    width={Math.max(1, to.x(below) - to.x(from) - 1)}
                    height={to.y(0) - to.y(count)}
                    fill={toneColour('info')}
                  />
                </ButtonMark>
              );
            })}
            {limits.map((limit) => (
              <path key={limit} d={to.path(y.domain.map((end) => [limit, end]))} {...DASHED} />
            ))}
          </>
        )}
      </Plot>
    </Box>
  );
}

function Index({ value, tooFew }: { value: number | null; tooFew: boolean }): ReactNode {
  if (value === null) return tooFew ? <TooFew /> : '–';
  return value < CAPABLE_FROM ? <Status tone="warn" label={value.toFixed(2)} /> : value.toFixed(2);
}

function limitsOf({ min, max, symbol }: Capability): string {
  if (min === null && max === null) return '–';
  return `${min === null ? `≤ ${max}` : max === null ? `≥ ${min}` : `${min} – ${max}`} ${symbol}`;
}

export function Capabilities({ rows, onSelect }: { rows: Capability[]; onSelect: OnSelect }): ReactNode {
  const t = useTranslations('suppliers.capability');
  const { number } = useFormats();
  const columns: Column<Capability>[] = [
    {
      title: t('quantity'),
      cell: ({ title, quantity, falling }) => (
        <>
          <Anchor component="button" inherit fw={500} ta="left" onClick={() => onSelect({ title, mark: { quantity } })}>
            {title}
          </Anchor>{' '}
          {falling && <Status tone="bad" label={t('falling')} />}
        </>
      ),
    },
    { title: t('limits'), nowrap: true, cell: limitsOf },
    { title: t('readings'), numeric: true, cell: (row) => number(row.count) },
    { title: t('outside'), numeric: true, cell: (row) => number(row.outside) },
    { title: t('mean'), numeric: true, cell: (row) => number(Number(row.mean.toPrecision(5)), 4) },
    ...(Object.keys(INDEXES) as (keyof typeof INDEXES)[]).map((name): Column<Capability> => ({
      title: INDEXES[name],
      numeric: true,
      cell: (row) => <Index value={row[name]} tooFew={row.tooFew} />,
    })),
  ];
  // Colour coordinates have a diagram of their own.
  const charted = rows.filter(({ quantity }) => !/^(white|red|green|blue)-[xy]$/.test(quantity));
  return (
    <>
      {charted.length > 0 && (
        <SimpleGrid cols={{ base: 1, sm: 2, lg: 3 }}>
          {charted.map((row) => (
            <Histogram key={row.quantity} row={row} onSelect={onSelect} />
          ))}
        </SimpleGrid>
      )}
      <DataTable rows={rows} columns={columns} rowKey={(row) => row.quantity} empty={t('empty')} />
    </>
  );
}
