import type { Channel, DotFinding, Finding, LineFinding, MarkFinding, MuraFinding } from '@panelgate/contracts';

export interface LineLook {
  /** How far the line departs from the pattern, 0 to 1. */
  strength: number;
  /** One stripe of a column; all three when absent. */
  channel?: Channel;
}

export interface MarkLook {
  /** The share of the panel's light that it stops. */
  opacity: number;
  /** How far a fibre turns from end to end. */
  bendDeg?: number;
}

/** A Gaussian hill or hollow in the panel's light. */
export interface MuraLook {
  xMm: number;
  yMm: number;
  sigmaXMm: number;
  sigmaYMm: number;
  /** Signed, as a share of the background. */
  peak: number;
  /** One primary only, which makes a colour blotch. */
  channel?: Channel;
  /** Light leakage, which shows on black alone. */
  onBlack?: boolean;
}

export type PlantedLine = LineFinding & { look?: LineLook };
export type PlantedMark = MarkFinding & { look?: MarkLook };
export type PlantedMura = MuraFinding & { look?: MuraLook };
/** With no drive, a normally-white panel stays white and a normally-black one black. */
export type DeadPanel = { kind: 'no-display'; look?: { shows: 'black' | 'white' } };

/** A finding, and optionally how it looks. So any finding can be rendered as it is. */
export type PlantedDefect = DotFinding | PlantedLine | PlantedMark | PlantedMura | DeadPanel;

/** What a perfect inspection would report. */
export function truthOf(defects: readonly PlantedDefect[]): Finding[] {
  return defects.map((defect) => {
    const finding = { ...defect };
    if ('look' in finding) delete finding.look;
    return finding;
  });
}
