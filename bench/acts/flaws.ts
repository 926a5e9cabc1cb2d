import type { DefectClass, Finding } from '@panelgate/contracts';

export const MODULE = 'HDA570C-G';

/** Each makes a panel defective by itself, in this class by the module's datasheet, so the model needs no judge. */
export const CLASS_OF = {
  line: 'major',
  crack: 'major',
  dim: 'major',
  short: 'major',
  particle: 'minor',
  speck: 'minor',
  mura: 'minor',
  ruled: 'minor',
  earlier: 'minor',
} as const satisfies Record<string, DefectClass>;
export type Flaw = keyof typeof CLASS_OF;

const SPECK_X_MM = 80;

/** What an eye or a camera can report. Only the first two are flaws as they stand: the others need a person's word. */
export const SIGHTS = {
  line: [{ kind: 'line-defect', orientation: 'vertical', index: 100 }],
  particle: [{ kind: 'foreign-material', xMm: 40, yMm: 30, lengthMm: 1.2, widthMm: 1.2 }],
  dust: [{ kind: 'dust', xMm: SPECK_X_MM, yMm: 60, lengthMm: 0.3, widthMm: 0.3 }],
  faintMura: [{ kind: 'mura', xMm: 20, yMm: 70, areaMm2: 20, contrast: -0.05, semu: 3.4 }],
  weakDots: [20, 80, 140, 200, 260].map((col) => ({ kind: 'bright-dot', col, row: 10, channel: 'G', weak: true })),
} satisfies Record<string, Finding[]>;

/** The flaw that a finding is, or would be if a person said so. */
export function flawAt(finding: Finding): Flaw | undefined {
  if (finding.kind === 'line-defect') return 'line';
  if (finding.kind === 'mura') return 'mura';
  if ('lengthMm' in finding) return finding.xMm === SPECK_X_MM ? 'speck' : 'particle';
  return undefined;
}

export function flawsAmong(findings: Finding[]): Flaw[] {
  return findings.flatMap(
    (finding) => (['line-defect', 'foreign-material'].includes(finding.kind) && flawAt(finding)) || [],
  );
}
