import { Box, Checkbox, SegmentedControl, Text } from '@mantine/core';
import { drawSample } from '@panelgate/sampling';
import { useTranslations } from 'next-intl';
import { type ReactNode, useMemo, useState } from 'react';
import { DataTable } from '@/kit/data-table';
import { Section } from '@/kit/page';
import type { Lot } from '@/lots/use-lot';

/** Where to pull the units that are due. A picker goes carton by carton, but they are inspected in draw order. */
export function DrawList({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('sampling.draw');
  const [sortBy, setSortBy] = useState('place');
  const [withPulled, setWithPulled] = useState(false);
  const { quantity: lotSize, unitsPerCarton, drawSeed: seed } = lot;
  const count = lot.plans.major.fullInspection ? 0 : lot.tally.sampleSize;
  const drawn = useMemo(
    () => drawSample({ lotSize, unitsPerCarton, count, seed }),
    [lotSize, unitsPerCarton, count, seed],
  );
  if (count === 0) return null;

  const rows = withPulled ? drawn : drawn.slice(count - lot.tally.missing);
  const orders = [
    { value: 'place', label: t(unitsPerCarton ? 'byCarton' : 'byPosition') },
    { value: 'order', label: t('byOrder') },
  ];
  return (
    <Section
      title={t('title')}
      actions={
        rows.length > 0 && (
          <SegmentedControl size="xs" aria-label={t('sort')} data={orders} value={sortBy} onChange={setSortBy} />
        )
      }
    >
      <Text size="sm" c="dimmed">
        {unitsPerCarton ? t('cartons', { unitsPerCarton }) : t('noCartons')} {t('about', { seed: String(seed) })}
      </Text>
      <Box mah={260} style={{ overflowY: 'auto' }}>
        <DataTable
          rows={sortBy === 'place' ? rows.toSorted((one, other) => one.unit - other.unit) : rows}
          rowKey={(row) => row.order}
          empty={t('allPulled')}
          columns={[
            ...(unitsPerCarton ? [{ title: t('carton'), cell: (row: (typeof rows)[number]) => row.carton }] : []),
            { title: t('position'), cell: (row) => row.position },
            { title: t('order'), cell: (row) => row.order },
          ]}
        />
      </Box>
      {lot.tally.missing < count && (
        <Checkbox
          label={t('withPulled')}
          checked={withPulled}
          onChange={(event) => setWithPulled(event.target.checked)}
        />
      )}
    </Section>
  );
}
