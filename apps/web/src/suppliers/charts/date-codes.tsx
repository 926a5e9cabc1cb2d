import { Modal } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { lotHref, TextLink } from '@/kit/links';
import { Empty } from '@/kit/loaded';
import { toneColour } from '@/kit/status';
import type { ChartedLot } from './p-chart';
import { ButtonMark, Dot, Legend, Plot, roundAxis, slotAxis } from './plot';

type Split = Schemas['DateCodeSplit'];

export function DateCodes({ splits, lots }: { splits: Split[]; lots: ChartedLot[] }): ReactNode {
  const t = useTranslations();
  const { number } = useFormats();
  const [chosen, choose] = useState<Split>();
  if (splits.every(({ dateCode }) => dateCode === null)) return <Empty>{t('suppliers.dateCodes.empty')}</Empty>;
  const nameOf = ({ dateCode }: Split): string => dateCode ?? t('common.none');
  const labelOf = (split: Split): string =>
    t('suppliers.dateCodes.mark', { dateCode: nameOf(split), defective: split.defective, inspected: split.inspected });
  const y = {
    ...roundAxis(
      splits.map(({ ppm }) => ppm?.upper ?? 0),
      true,
    ),
    format: (value: number) => number(value),
  };
  return (
    <>
      <Plot x={slotAxis(splits.map(nameOf))} y={y} size={{ height: 170 }}>
        {(to) =>
          splits.map((split, at) => (
            <ButtonMark key={split.dateCode ?? ''} label={labelOf(split)} onClick={() => choose(split)}>
              <path
                d={to.path([split.ppm?.lower, split.ppm?.upper].map((end) => [at, end ?? 0]))}
                stroke={toneColour('info')}
                strokeOpacity={0.3}
                strokeWidth={5}
              />
              <Dot x={to.x(at)} y={to.y(split.ppm?.value ?? 0)} />
            </ButtonMark>
          ))
        }
      </Plot>
      <Legend entries={[['●', 'info', t('suppliers.dateCodes.legend')]]} />
      {chosen && (
        <Modal opened title={labelOf(chosen)} size="lg" onClose={() => choose(undefined)}>
          <DataTable
            rows={lots.filter(({ dateCode }) => dateCode === chosen.dateCode)}
            rowKey={(lot) => lot.lotId}
            empty={t('common.none')}
            columns={[
              { title: t('common.lot'), cell: (lot) => <TextLink href={lotHref(lot.lotId)}>{lot.lotNumber}</TextLink> },
              { title: t('lots.received'), cell: (lot) => lot.receivedOn },
              { title: t('suppliers.terms.units'), numeric: true, cell: (lot) => lot.inspected },
              { title: t('suppliers.defective'), numeric: true, cell: (lot) => lot.defective },
            ]}
          />
        </Modal>
      )}
    </>
  );
}
