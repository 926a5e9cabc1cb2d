/** What a life is counted in. Every unit of time is turned into hours. */
export type LifeUnit = 'hours' | 'cycles';

export interface LifeScale {
  unit: LifeUnit;
  /** To hours, or 1 for cycles. */
  factor: number;
}

const YEAR_HOURS = 365.25 * 24;

const SPELLINGS: [words: string, scale: LifeScale][] = [
  ['h hr hrs hour hours std stunden heures horas 小时 小時', { unit: 'hours', factor: 1 }],
  ['kh khr khrs 千小时', { unit: 'hours', factor: 1000 }],
  ['s sec secs second seconds 秒', { unit: 'hours', factor: 1 / 3600 }],
  ['min mins minute minutes minuten 分钟', { unit: 'hours', factor: 1 / 60 }],
  ['d day days tage jours días dias 天 日', { unit: 'hours', factor: 24 }],
  ['w wk wks week weeks wochen semaines semanas 周 週 星期', { unit: 'hours', factor: 168 }],
  ['mo mos month months monate mois meses 月 个月', { unit: 'hours', factor: YEAR_HOURS / 12 }],
  ['y yr yrs year years jahre ans años 年', { unit: 'hours', factor: YEAR_HOURS }],
  ['cyc cycle cycles zyklen ciclos 次 次数 循环 循环数 循环次数', { unit: 'cycles', factor: 1 }],
  ['kcycles 千次', { unit: 'cycles', factor: 1000 }],
];

const SCALES = new Map(SPELLINGS.flatMap(([words, scale]) => words.split(' ').map((word) => [word, scale] as const)));

export const UNIT_WORDS = [...SCALES.keys()];
export const HOURS = SPELLINGS[0]![1];

export function scaleOf(word: string): LifeScale | undefined {
  return SCALES.get(
    word
      .normalize('NFKC')
      .toLowerCase()
      .replace(/^in |\.$/g, '')
      .trim(),
  );
}

/** The unit in a heading such as "From (weeks)", "from_weeks" or "Cycles to failure"; the text itself if it is unknown. */
export function headedScale(heading: string): LifeScale | string | undefined {
  const text = heading.normalize('NFKC');
  const bracketed = /[([]([^)\]]+)[)\]]/.exec(text)?.[1];
  if (bracketed !== undefined) {
    const [, times = '1', word = ''] = /^(?:[x×] ?)?(10+)? ?(.*)$/.exec(bracketed.trim()) ?? [];
    const scale = scaleOf(word);
    return scale ? { ...scale, factor: scale.factor * Number(times) } : bracketed;
  }
  const words = text.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').split(/[^\p{L}]+/u);
  return words.map(scaleOf).find(Boolean);
}

/** The unit in a line above the table, such as "Times in weeks" or "Unit: days". */
export function titledScale(titles: readonly string[]): LifeScale | undefined {
  const words = titles.flatMap(
    (title) =>
      /(?:\bin |\bunits?\b[:= ]+|单位[:： ]*|\()(\p{L}{2,}|\p{sc=Han})\)?(?! ?\d)(?:$|[ .,;)])/iu.exec(title)?.[1] ??
      [],
  );
  return words.map(scaleOf).find(Boolean);
}
