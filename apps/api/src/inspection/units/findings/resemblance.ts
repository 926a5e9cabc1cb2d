import type { Finding } from '@panelgate/contracts';
import { centreOf, findingSchema, type PanelGeometry } from '@panelgate/contracts';

/** Equal for two records that say the same of the same defect. A dot that may not count is not the same as one that does. */
export function identityOf(finding: Finding): string {
  if (!('col' in finding)) return JSON.stringify(findingSchema.parse(finding));
  const { kind, col, row, channel, areaFraction = 1, visibleThroughNd, weak } = finding;
  return JSON.stringify([kind, col, row, channel, areaFraction, visibleThroughNd ?? (weak ? null : true)]);
}

/** How far apart two sightings of one defect may lie. */
export interface Tolerance {
  mm: number;
  /** A camera places a dot and a line to the pixel, and tells a dot's colour. */
  toThePixel: boolean;
}

export const BY_CAMERA: Tolerance = { mm: 1, toThePixel: true };
export const BY_EYE: Tolerance = { mm: 5, toThePixel: false };

/** A second measurement of one defect may come out this much larger. Beyond that it is news. */
const SIZE_SPREAD = 1.5;
const SIZE_SLACK_MM = 0.1;
const MURA_REACH_MM = 5;

function isNoLarger(later: number | undefined, known: number | undefined, slack: number = 0): boolean {
  return later === undefined || known === undefined || Math.abs(later) <= SIZE_SPREAD * Math.abs(known) + slack;
}

function distanceMm(one: Finding, other: Finding, geometry: PanelGeometry): number {
  const [a, b] = [centreOf(one, geometry), centreOf(other, geometry)];
  return a && b ? Math.hypot(a.xMm - b.xMm, a.yMm - b.yMm) : 0;
}

/** Whether `later` is `known` seen again, and no worse than it was. */
function isSeenAgain(known: Finding, later: Finding, geometry: PanelGeometry, { mm, toThePixel }: Tolerance): boolean {
  const isWithin = (reachMm: number): boolean => distanceMm(known, later, geometry) <= Math.max(mm, reachMm);
  if ('lengthMm' in known && 'lengthMm' in later) {
    if (later.kind === 'dust') return isWithin(known.lengthMm / 2);
    const fits =
      isNoLarger(later.lengthMm, known.lengthMm, SIZE_SLACK_MM) &&
      isNoLarger(later.widthMm, known.widthMm, SIZE_SLACK_MM);
    return known.kind === later.kind && fits && isWithin(known.lengthMm / 2);
  }
  if (known.kind !== later.kind) return false;
  if ('col' in known && 'col' in later) {
    if (!toThePixel) return isWithin(0);
    // A weak dot that has become a full one is news too.
    if (known.weak && !later.weak) return false;
    return (
      known.channel === later.channel && Math.abs(known.col - later.col) <= 1 && Math.abs(known.row - later.row) <= 1
    );
  }
  if (known.kind === 'line-defect' && later.kind === 'line-defect') {
    const pitchMm = known.orientation === 'vertical' ? geometry.pitchXMm : geometry.pitchYMm;
    return (
      known.orientation === later.orientation && Math.abs(known.index - later.index) <= (toThePixel ? 1 : mm / pitchMm)
    );
  }
  if (known.kind === 'mura' && later.kind === 'mura')
    return (
      isNoLarger(later.contrast, known.contrast) && isWithin(Math.max(MURA_REACH_MM, (known.extent?.lengthMm ?? 0) / 2))
    );
  // Two people's words for one fault differ, and only a person can tell that they mean the same.
  return known.kind !== 'other';
}

/** Whole-panel faults come as thousands of dots. Among these only exact repeats are paired, so that the work stays linear. */
const MOST_COMPARISONS = 4_000_000;

/**
 * For each later finding, the place of the known one that it repeats, or null. Each known one is used once, nearest
 * first. A known finding is a list of its forms: as it stands, and as it was before people corrected it.
 */
export function pairFindings(
  known: Finding[][],
  later: Finding[],
  geometry: PanelGeometry,
  tolerance: Tolerance,
): (number | null)[] {
  const free = new Set(known.keys());
  const exact = new Map(known.flatMap((forms, place) => forms.map((form) => [identityOf(form), place] as const)));
  const pairs = later.map((finding) => {
    const place = exact.get(identityOf(finding));
    return place !== undefined && free.delete(place) ? place : null;
  });
  if (free.size * pairs.filter((place) => place === null).length > MOST_COMPARISONS) return pairs;

  const near = later.flatMap((finding, index) =>
    pairs[index] !== null
      ? []
      : [...free].flatMap((place) => {
          const form = known[place]?.find((each) => isSeenAgain(each, finding, geometry, tolerance));
          return form ? [{ index, place, mm: distanceMm(form, finding, geometry) }] : [];
        }),
  );
  for (const { index, place } of near.sort((a, b) => a.mm - b.mm))
    if (pairs[index] === null && free.delete(place)) pairs[index] = place;
  return pairs;
}
