import type { Finding } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import { useFormats } from '@/i18n/use-formats';

export interface FindingText {
  kind: string;
  /** Where it is and how large, in one line. */
  detail: string;
}

export function useFindingText(): (finding: Finding) => FindingText {
  const t = useTranslations('units.finding');
  const kinds = useTranslations('common.kinds');
  const { number } = useFormats();

  const parts = (finding: Finding): (string | false | undefined)[] => {
    if (finding.kind === 'no-display') return [];
    if (finding.kind === 'other') return [finding.description];
    if (finding.kind === 'line-defect') {
      const { orientation, index, from, to } = finding;
      return [t(orientation, { index }), from !== undefined && to !== undefined && t('span', { from, to })];
    }
    const nd =
      'visibleThroughNd' in finding &&
      finding.visibleThroughNd !== undefined &&
      t(finding.visibleThroughNd ? 'ndVisible' : 'ndHidden');
    if ('col' in finding) {
      const { col, row, channel, areaFraction = 1, weak } = finding;
      return [
        t('address', { col, row, channel }),
        areaFraction < 1 && t('fraction', { areaFraction }),
        weak && t('weak'),
        nd,
      ];
    }
    const place = t('place', { x: number(finding.xMm, 1), y: number(finding.yMm, 1) });
    if (finding.kind === 'mura') {
      const { areaMm2, contrast, semu } = finding;
      return [
        place,
        areaMm2 !== undefined && `${number(areaMm2, 0)} mm²`,
        contrast !== undefined && t('contrast', { percent: number(contrast * 100, 1) }),
        semu !== undefined && `Semu ${number(semu, 1)}`,
        nd,
      ];
    }
    const { lengthMm, widthMm, uncertaintyMm, edge, mightBeDust } = finding;
    const size = `${number(lengthMm, 3)} × ${number(widthMm, 3)}${uncertaintyMm ? ` ± ${number(uncertaintyMm, 3)}` : ''} mm`;
    return [size, place, edge === 'unclear' && t('unclear'), mightBeDust && t('mightBeDust')];
  };
  return (finding) => ({ kind: kinds(finding.kind), detail: parts(finding).filter(Boolean).join(' · ') });
}
