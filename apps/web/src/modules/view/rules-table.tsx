import { Text } from '@mantine/core';
import {
  type Band,
  describeConditions,
  describeInterval,
  type ModuleSpec,
  type Rule,
  rulesInForce,
  type Selector,
  type Under,
} from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { DataTable } from '@/kit/data-table';
import { Status } from '@/kit/status';
import { useWords } from '../use-words';

export function RulesTable({ spec, inForce }: { spec: ModuleSpec; inForce: boolean }): ReactNode {
  const t = useTranslations('modules.rules');
  const words = useWords();
  const holding = rulesInForce(spec);
  const settledOf = (doubt: string | undefined): string | undefined =>
    spec.doubts.find(({ id }) => id === doubt)?.settled;
  const stands = ({ under }: { under?: Under }): boolean =>
    !under || (settledOf(under.doubt) ?? under.reading) === under.reading;
  const caveat = ({ under }: { under?: Under }): string =>
    under && !settledOf(under.doubt) ? ` (${t('inOneReading')})` : '';
  const zoneTitle = (id: string): string => spec.criteria.zones.find((zone) => zone.id === id)?.title ?? id;

  const selection = (selectors: Selector[]): ReactNode =>
    selectors.filter(stands).map((selector, at) => {
      const { kinds, shape, edge, inZone, outsideZone } = selector;
      const narrowing = [
        shape && words.choice(shape),
        edge && words.choice(edge),
        inZone && t('inZone', { zone: zoneTitle(inZone) }),
        outsideZone && t('outsideZone', { zone: zoneTitle(outsideZone) }),
      ];
      return (
        <div key={at}>
          {[kinds.map(words.choice).join(', '), ...narrowing.filter(Boolean)].join(' · ') + caveat(selector)}
        </div>
      );
    });
  const atMost = (max = 0): string => t('atMost', { max });
  const row = (band: Band, at: number): ReactNode => (
    <div key={at}>
      {describeConditions(band).join(` ${t(band.anyOf ? 'or' : 'and')} `) || t('anySize')}:{' '}
      <b>{band.outcome === 'counted' ? atMost(band.max) : words.choice(band.outcome)}</b>
      {caveat(band)}
    </div>
  );
  const limit = (rule: Rule): ReactNode => {
    switch (rule.type) {
      case 'count':
        return atMost(rule.max);
      case 'adjacent':
        return t('adjacent', { size: rule.groupSize, max: rule.max });
      case 'spacing':
        return (
          <>
            {t(rule.mustExceed ? 'moreThan' : 'atLeast', { mm: rule.distanceMm })}{' '}
            {rule.exceptAdjacent && t('exceptAdjacent')}
            {rule.to && selection(rule.to)}
          </>
        );
      case 'density':
        return t(rule.countsIgnored ? 'densityOfAll' : 'density', { max: rule.max, mm: rule.circleMm });
      case 'cluster':
        return t('cluster', { max: rule.max, window: rule.windowPixels });
      case 'summed-length':
        return t('summed', { mm: rule.maxMm });
      case 'iso-9241-307':
        return t('iso', { pixelClass: rule.pixelClass });
      case 'size-bands':
        return (
          <>
            {rule.bands.filter(stands).map(row)}
            {rule.overlapDoubt && (
              <Status
                tone={settledOf(rule.overlapDoubt) ? 'info' : 'warn'}
                label={t('overlap', { settled: settledOf(rule.overlapDoubt) ?? 'open' })}
              />
            )}
          </>
        );
    }
  };
  const title = (rule: Rule): ReactNode => (
    <>
      <Text inherit fw={500}>
        {rule.title}
      </Text>
      {rule.panelInches && (
        <Text size="xs" c="dimmed">
          {describeInterval(t('diagonal'), rule.panelInches, '″')}
        </Text>
      )}
    </>
  );
  return (
    <DataTable
      rows={spec.criteria.rules.filter((rule) => holding.includes(rule) === inForce)}
      rowKey={(rule) => rule.id}
      empty={t('empty')}
      columns={[
        { title: t('criterion'), cell: title },
        { title: words.field('of'), cell: (rule) => selection(rule.of) },
        { title: t('limit'), cell: limit },
        { title: words.field('class'), cell: (rule) => words.choice(rule.class), nowrap: true },
        { title: words.field('section'), cell: (rule) => rule.section },
      ]}
    />
  );
}
