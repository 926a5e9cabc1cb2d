import type { Finding } from '@panelgate/contracts';
import { amount, inWords, percent } from '../../../platform/index.js';

export function findingText(finding: Finding): string {
  const kind = inWords(finding.kind);
  if (finding.kind === 'no-display') return kind;
  if (finding.kind === 'other') return finding.description;
  if (finding.kind === 'line-defect') {
    const { orientation, index, from, to } = finding;
    const [across, along] = orientation === 'vertical' ? ['column', 'rows'] : ['row', 'columns'];
    const part = from === undefined || to === undefined ? '' : `, ${along} ${from} to ${to}`;
    return `${inWords(orientation)} line at ${across} ${index}${part}`;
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
