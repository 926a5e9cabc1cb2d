import type { Analysis, Finding, Judgement } from '@panelgate/contracts';

export type UnitResult = { folder: string; module: string } & Judgement & Analysis;

const FINDINGS_SHOWN = 40;

function percent(share: number, decimals: number = 0): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

function detailsOf(finding: Finding): (string | false | undefined)[] {
  if (finding.kind === 'no-display') return ['the panel looks the same on every pattern'];
  if ('col' in finding) {
    const { col, row, channel, level, weak, areaFraction = 1 } = finding;
    return [
      `column ${col}, row ${row}, ${channel}`,
      areaFraction < 1 && `${percent(areaFraction)} of the sub-pixel`,
      level !== undefined && `${percent(level)} lit`,
      weak && 'weak',
    ];
  }
  if (finding.kind === 'line-defect') {
    const [across, along] = finding.orientation === 'vertical' ? ['column', 'rows'] : ['row', 'columns'];
    return [`${across} ${finding.index}`, `${along} ${finding.from} to ${finding.to}`, finding.polarity];
  }
  if (finding.kind === 'other') return [finding.description];
  const place = `at ${finding.xMm.toFixed(1)}, ${finding.yMm.toFixed(1)} mm`;
  if (finding.kind === 'mura') {
    const { form, areaMm2, contrast = 0, semu } = finding;
    return [
      `${form} ${place}`,
      `${areaMm2} mm²`,
      `contrast ${percent(contrast, 1)}`,
      semu !== undefined && `Semu ${semu}`,
    ];
  }
  const size = `${finding.lengthMm.toFixed(2)} × ${finding.widthMm.toFixed(2)} mm`;
  return [`${size} ${place}`, finding.mightBeDust && 'might be dust', finding.kind === 'dust' && 'not counted'];
}

export function unitInWords(result: UnitResult): string {
  const { findings, omitted = {}, uniformity } = result;
  const lines = [
    ...result.photos
      .filter(({ proposed }) => proposed)
      .map(({ name, pattern }) => `${name} is taken for the ${pattern} pattern.`),
    ...result.retake.map(({ reason }) => reason),
    ...findings
      .slice(0, FINDINGS_SHOWN)
      .map((finding, index) => `${index + 1}. ${finding.kind}: ${detailsOf(finding).filter(Boolean).join(', ')}`),
    findings.length > FINDINGS_SHOWN && `${findings.length - FINDINGS_SHOWN} more findings are listed with --json.`,
    ...Object.entries(omitted).map(
      ([kind, count]) => `About ${count} more of kind ${kind} were counted and not measured.`,
    ),
    ...result.violations.map((each) => `${each.class}: ${each.title} (${each.section}): ${each.message}`),
    ...result.questions.map((each) => `to settle: ${each.title} (${each.section}): ${each.message}`),
    uniformity &&
      `Uniformity${uniformity.relative ? ' (relative: no flat field)' : ''}: ${percent(uniformity.fivePoint)} at 5 points, ${percent(uniformity.ninePoint)} at 9`,
  ];
  return [`${result.folder}: ${result.verdict}`, ...lines.flatMap((line) => (line ? `  ${line}` : []))].join('\n');
}
