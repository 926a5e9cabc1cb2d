import { type Finding, findingSchema, type MuraFinding } from '@panelgate/contracts';
import { z } from 'zod';

/** How far apart two read-outs may place the same mark, or the same mura's centre. */
const SAME_MARK_MM = 1.5;
const SAME_MURA_MM = 5;
/** Less growth than this is within what two photos of one mura differ by. */
const MURA_GROWTH = 1.25;

export const colourSchema = z.object({ x: z.number().min(0).max(0.8), y: z.number().gt(0).max(0.9) });

/** What one read-out measured. Null is not measured. */
export const measurementsSchema = z.object({
  supplyCurrentMa: z.number().min(0).max(100_000).nullable().default(null),
  /** Of white, at the centre, in cd/m². */
  luminance: z.number().min(0).max(1_000_000).nullable().default(null),
  colour: colourSchema.nullable().default(null),
});
export type Measurements = z.infer<typeof measurementsSchema>;
export type Observed = Measurements & { findings: readonly Finding[] };

export const changesSchema = z
  .object({
    newFindings: z.array(findingSchema),
    grownMura: z.array(findingSchema),
    /** Each as a multiple of the first reading. */
    currentRatio: z.number().nullable(),
    luminanceRatio: z.number().nullable(),
    /** Δu′v′. */
    colourShift: z.number().nullable(),
  })
  .meta({ id: 'LabChanges' });
export type Changes = z.infer<typeof changesSchema>;

/** Dots and lines have an address. */
function addressOf(finding: Finding): string | null {
  if ('col' in finding) return [finding.kind, finding.col, finding.row, finding.channel].join();
  if (finding.kind === 'line-defect') return [finding.orientation, finding.index].join();
  return finding.kind === 'no-display' ? finding.kind : null;
}

function distanceMm(one: Finding, other: Finding): number {
  if (one.kind !== other.kind || !('xMm' in one && 'xMm' in other)) return Infinity;
  return Math.hypot(one.xMm - other.xMm, one.yMm - other.yMm);
}

function reachMm(finding: Finding): number {
  return finding.kind === 'mura' ? Math.max(SAME_MURA_MM, Math.sqrt((finding.areaMm2 ?? 0) / Math.PI)) : SAME_MARK_MM;
}

function ratio(later: number | null | undefined, first: number | null | undefined): number | null {
  return later == null || !first ? null : later / first;
}

function hasGrown(first: MuraFinding, later: MuraFinding): boolean {
  const growth = [ratio(later.areaMm2, first.areaMm2), ratio(later.contrast, first.contrast)];
  const becameVisible = first.visibleThroughNd === false && later.visibleThroughNd === true;
  return becameVisible || growth.some((times) => Math.abs(times ?? 0) >= MURA_GROWTH);
}

function toUv({ x, y }: z.infer<typeof colourSchema>): [number, number] {
  const denominator = 12 * y - 2 * x + 3;
  return [(4 * x) / denominator, (9 * y) / denominator];
}

function colourShift(first: Measurements['colour'], later: Measurements['colour']): number | null {
  if (!first || !later) return null;
  const [[u0, v0], [u1, v1]] = [toUv(first), toUv(later)];
  return Math.hypot(u1 - u0, v1 - v0);
}

/** What a later read-out shows that the first did not. Each earlier finding explains one later one at most. */
export function changesSince(first: Observed, later: Observed): Changes {
  const addresses = new Set(first.findings.map(addressOf));
  const unmatched = new Set(first.findings.filter((finding) => 'xMm' in finding));
  const newFindings: Finding[] = [];
  const grownMura: Finding[] = [];
  for (const finding of later.findings.filter(({ kind }) => kind !== 'dust')) {
    const address = addressOf(finding);
    if (address !== null) {
      if (!addresses.has(address)) newFindings.push(finding);
      continue;
    }
    const [match] = [...unmatched]
      .filter((earlier) => distanceMm(earlier, finding) <= reachMm(finding))
      .sort((a, b) => distanceMm(a, finding) - distanceMm(b, finding));
    if (!match) newFindings.push(finding);
    else unmatched.delete(match);
    if (match?.kind === 'mura' && finding.kind === 'mura' && hasGrown(match, finding)) grownMura.push(finding);
  }
  return {
    newFindings,
    grownMura,
    currentRatio: ratio(later.supplyCurrentMa, first.supplyCurrentMa),
    luminanceRatio: ratio(later.luminance, first.luminance),
    colourShift: colourShift(first.colour, later.colour),
  };
}
