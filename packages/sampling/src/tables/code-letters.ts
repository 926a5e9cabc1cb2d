import type { Level } from '@panelgate/contracts';
import { entryAt, lotRangeOf } from './series.js';

/** Table I: for each level, the letters of the fifteen lot-size ranges. */
const LETTERS_BY_LEVEL: Record<Level, string> = {
  'S-1': 'AAAABBBBCCCCDDD',
  'S-2': 'AAABBBCCCDDDEEE',
  'S-3': 'AABBCCDDEEFFGGH',
  'S-4': 'AABCCDEEFGGHJJK',
  I: 'AABCCDEFGHJKLMN',
  II: 'ABCDEFGHJKLMNPQ',
  III: 'BCDEFGHJKLMNPQR',
};

export function codeLetterOf(lotSize: number, level: Level): string {
  return entryAt(LETTERS_BY_LEVEL[level], lotRangeOf(lotSize));
}
