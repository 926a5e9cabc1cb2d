import type { Finding } from '@panelgate/contracts';
import { amount, inWords, percent } from '../wording.js';

export function findingText(finding: Finding): string {
  const kind = inWords(finding.kind);
  if (finding.kind === 'no-display') return kind;
  if (finding.kind === 'line-defect') {
    return `${inWords(finding.orientation)} line at ${finding.orientation === 'vertical' ? 'column' : 'row'} ${finding.index}`;
  }
  if ('col' in finding) return `${kind} (${finding.channel}) at column ${finding.col}, row ${finding.row}`;
  const place = `${kind} at ${amount(finding.xMm, 1)}, ${amount(finding.yMm, 1)} mm`;
  if (finding.kind !== 'mura') return `${place}: ${amount(finding.lengthMm, 3)} × ${amount(finding.widthMm, 3)} mm`;
  const { areaMm2, contrast } = finding;
  const sizes = [
    areaMm2 !== undefined && `${amount(areaMm2, 1)} mm²`,
    contrast !== undefined && `contrast ${percent(contrast)}`,
  ];
  return [place, ...sizes].filter(Boolean).join(', ');
}
