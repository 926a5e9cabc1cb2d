import { Anchor, Box } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { DataTable } from '@/kit/data-table';
import { toneColour } from '@/kit/status';
import type { OnSelect } from '../units-behind';

export function Pareto({ bars, onSelect }: { bars: Schemas['ParetoBar'][]; onSelect: OnSelect }): ReactNode {
  const t = useTranslations('suppliers.pareto');
  const most = bars[0]?.units ?? 1;
  return (
    <DataTable
      rows={bars}
      rowKey={(bar) => bar.criterion}
      empty={t('empty')}
      columns={[
        {
          title: t('criterion'),
          cell: ({ title, criterion, units }) => (
            <Anchor
              component="button"
              inherit
              fw={500}
              ta="left"
              w="100%"
              miw={200}
              onClick={() => onSelect({ title, mark: { criterion } })}
            >
              {title}
              <Box component="span" display="block" h={10} w={`${(100 * units) / most}%`} bg={toneColour('info')} />
            </Anchor>
          ),
        },
        { title: t('units'), numeric: true, cell: (bar) => bar.units },
        { title: t('lots'), numeric: true, cell: (bar) => bar.lots },
        { title: t('cumulative'), numeric: true, cell: (bar) => `${Math.round(100 * bar.cumulative)}%` },
      ]}
    />
  );
}
