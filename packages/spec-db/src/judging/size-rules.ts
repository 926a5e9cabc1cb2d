import type { Band } from '../schema/criteria.js';
import { conditionsOf, describeBand, describeInterval, GAP } from './bands.js';
import { bothWays, type Breach, type Breaches, distinct, isSure, overLimit, weightOf } from './breach.js';
import { shownMm, within } from './exact.js';
import type { Profile } from './profiles.js';
import type { Member, SizeTable, Sorter } from './sorter.js';
import type { Ask } from './subjects.js';

function tooMany(rule: SizeTable, bands: Band[], members: Member[]): Breach[] {
  const band = bands.map(describeBand).join(' + ');
  const limit = bands.reduce((sum, { outcome, max = 0 }) => sum + (outcome === 'counted' ? max : 0), 0);
  return overLimit({ rule, part: band, code: 'too-many-in-band', limit, members, params: { band } });
}

/** Names the dimension that broke the limit, with its largest measured value. */
function tooLarge(rule: SizeTable, band: Band, members: Member[]): Breach[] {
  for (const { symbol, interval, measure } of conditionsOf(band)) {
    const values = members.flatMap(({ subject: { size } }) => (size ? [measure(size)] : []));
    const largest = values.reduce((most, value) => (within(value, interval) ? Math.max(most, value) : most), -1);
    if (largest < 0) continue;
    const size = shownMm(largest, Math.ceil);
    const params = {
      count: members.length,
      symbol,
      size,
      band: band.anyOf ? describeInterval(symbol, interval) : describeBand(band),
    };
    const limit = interval.above ?? interval.from ?? 0;
    return [{ rule, part: describeBand(band), code: 'size-forbidden', params, limit, measured: size, members }];
  }
  return tooMany(rule, [band], members);
}

/**
 * A mark that is forbidden whichever table its true size puts it in is surely a defect. It is charged to the table of
 * the mildest class, and among equals to that of its measured size.
 */
function sureToBeForbidden(sorter: Sorter, profile: Profile): [SizeTable, Band] | undefined {
  const worstOfEach = sorter.placementsOf(profile).map((placement) =>
    [...placement]
      .filter(([, band]) => band.outcome === 'forbidden')
      .sort(([a], [b]) => weightOf(b.class) - weightOf(a.class))
      .at(0),
  );
  if (!worstOfEach.every((entry) => entry !== undefined)) return undefined;
  return worstOfEach.sort(([a], [b]) => weightOf(a.class) - weightOf(b.class))[0];
}

function bandBreaches(rule: SizeTable, band: Band, sorter: Sorter): Breaches {
  const members = sorter.select((profile): Ask[] | undefined => {
    const inBand = sorter.placementsOf(profile).map((placement) => placement.get(rule) === band);
    if (!inBand.includes(true)) return undefined;
    const sure = !inBand.includes(false) || sureToBeForbidden(sorter, profile)?.[1] === band;
    const asks: Ask[] = sure ? [] : ['measure'];
    return band.outcome === 'unknown' ? ['missing-limit', ...asks] : asks;
  });
  return bothWays(members, (some) =>
    band.outcome === 'forbidden' ? tooLarge(rule, band, some) : tooMany(rule, [band], some),
  );
}

/** Marks that each straddle two rows are still too many when they outnumber what those rows allow together. */
function overNeighbouringBands(rule: SizeTable, sorter: Sorter): Breach[] {
  const limited = rule.bands.filter(({ outcome }) => outcome === 'counted' || outcome === 'forbidden');
  for (let span = 2; span <= limited.length; span++) {
    for (let first = 0; first + span <= limited.length; first++) {
      const bands = limited.slice(first, first + span);
      const members = sorter.select((profile) => {
        const confined = sorter.placementsOf(profile).every((placement) => bands.includes(placement.get(rule) ?? GAP));
        return confined ? [] : undefined;
      });
      const breaches = tooMany(rule, bands, distinct(members.filter(isSure)));
      if (breaches.length > 0) return breaches;
    }
  }
  return [];
}

export function sizeBreaches(rule: SizeTable, sorter: Sorter): Breaches {
  const each = [...rule.bands, GAP]
    .filter((band) => band.outcome !== 'ignored')
    .map((band) => bandBreaches(rule, band, sorter));
  const sure = each.flatMap((breaches) => breaches.sure);
  const possible = each.flatMap((breaches) => breaches.possible);
  return { sure: sure.length === 0 && possible.length > 0 ? overNeighbouringBands(rule, sorter) : sure, possible };
}
