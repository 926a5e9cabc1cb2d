import { useTranslations } from 'next-intl';

interface Range {
  min?: number | null | undefined;
  max?: number | null | undefined;
}

export function isOutside(value: number | undefined, range: Range | undefined): boolean {
  return value !== undefined && (value < (range?.min ?? -Infinity) || value > (range?.max ?? Infinity));
}

/** "20 to 30 °C", "at least 500 lx"; null where nothing is limited. */
export function useRangeText(): (range: Range | undefined, unit: string) => string | null {
  const t = useTranslations('units.range');
  return ({ min, max } = {}, unit) => {
    if (min != null && max != null) return min === max ? `${min} ${unit}` : t('between', { min, max, unit });
    if (min != null) return t('atLeast', { min, unit });
    return max != null ? t('atMost', { max, unit }) : null;
  };
}
