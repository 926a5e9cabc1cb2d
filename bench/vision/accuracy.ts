import { centreOf, type Finding, type PanelGeometry } from '@panelgate/contracts';
import { analyzeUnit } from '@panelgate/vision/analyze';
import type { BenchUnit } from './units.js';

/** Dust, and dots of half a sub-pixel or less, are neither asked for nor held against the engine. */
function counts(finding: Finding): boolean {
  return finding.kind !== 'dust' && !('col' in finding && (finding.areaFraction ?? 1) <= 0.5);
}

/** The distance to a finding of the same kind, or Infinity past 1 mm or half the fault's size. A line must be exact. */
function gapMm(planted: Finding, found: Finding, geometry: PanelGeometry): number {
  if (planted.kind !== found.kind) return Infinity;
  if ('index' in planted && 'index' in found) {
    return planted.orientation === found.orientation && planted.index === found.index ? 0 : Infinity;
  }
  const [a, b] = [centreOf(planted, geometry), centreOf(found, geometry)];
  const gap = a && b ? Math.hypot(a.xMm - b.xMm, a.yMm - b.yMm) : 0;
  const size = 'lengthMm' in planted ? planted.lengthMm : planted.kind === 'mura' ? Math.sqrt(planted.areaMm2 ?? 0) : 0;
  return gap <= Math.max(1, size / 2) ? gap : Infinity;
}

/** One to one, nearest first. */
function pair({ planted, geometry }: BenchUnit, findings: Finding[]): Map<Finding, Finding> {
  const near = planted.flatMap((truth) =>
    findings.map((found) => ({ truth, found, gap: gapMm(truth, found, geometry) })),
  );
  const pairs = new Map<Finding, Finding>();
  for (const { truth, found } of near.filter(({ gap }) => gap < Infinity).sort((a, b) => a.gap - b.gap)) {
    if (!pairs.has(truth) && ![...pairs.values()].includes(found)) pairs.set(truth, found);
  }
  return pairs;
}

function share(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(1)}% (${part}/${whole})`;
}

async function score(name: string, units: BenchUnit[]): Promise<Record<string, string | number | undefined>> {
  const tally = { planted: 0, found: 0, extra: 0, dots: 0, exact: 0, retakes: 0 };
  const errorsMm: number[] = [];
  for (const [index, unit] of units.entries()) {
    const note = (what: string, detail: unknown): void =>
      console.error(`${name} ${index + 1} ${what} ${JSON.stringify(detail)}`);
    const { findings, retake } = await analyzeUnit(unit);
    if (retake.length > 0) note('retake', retake);
    const pairs = pair(unit, findings);
    const extras = findings.filter((found) => counts(found) && ![...pairs.values()].includes(found));
    for (const extra of extras) note('false', extra);
    tally.retakes += Math.sign(retake.length);
    tally.extra += extras.length;
    for (const truth of unit.planted.filter(counts)) {
      const found = pairs.get(truth);
      tally.planted++;
      if (!found) note('missed', truth);
      else tally.found++;
      if (found && 'col' in truth && 'col' in found) {
        tally.dots++;
        if (truth.col === found.col && truth.row === found.row && truth.channel === found.channel) tally.exact++;
        else note('misplaced', [truth, found]);
      } else if (found && 'lengthMm' in truth && 'lengthMm' in found) {
        errorsMm.push(Math.abs(truth.lengthMm - found.lengthMm), Math.abs(truth.widthMm - found.widthMm));
      }
    }
  }
  return {
    units: units.length,
    recall: share(tally.found, tally.planted),
    'false a unit': (tally.extra / units.length).toFixed(2),
    'exact sub-pixel': share(tally.exact, tally.dots),
    'median size error, mm': errorsMm.sort((a, b) => a - b)[errorsMm.length >> 1]?.toFixed(3),
    'needless retakes': tally.retakes,
  };
}

export async function reportAccuracy(sets: Record<string, BenchUnit[]>): Promise<void> {
  const rows: Record<string, object> = {};
  for (const [name, units] of Object.entries(sets)) rows[name] = await score(name, units);
  console.log('Accuracy on simulated photos');
  console.table(rows);
}
