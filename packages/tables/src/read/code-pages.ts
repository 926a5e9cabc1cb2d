import iconv from 'iconv-lite';

export const CODE_PAGES = [
  'windows-1252',
  'gb18030',
  'big5',
  'shift_jis',
  'euc-kr',
  'windows-1251',
  'windows-1250',
] as const;
export type CodePage = (typeof CODE_PAGES)[number];

const SYMBOLS = /[\u00a0°µ±×²³·–—‘’“”„«»…€®©™§№]/g;
const EASTERN_SYMBOLS = /[\u3000-\u3011\uff01-\uff5e℃°±×μ·—–‘’“”…№㎡]/g;
const FREQUENT_HANGUL =
  /[가-간강개거건검경계고공과관광구국그금기나남다대더데도동드디라래레로료류리마명모무문미바번보부비사산삼상서선성세소수스시식신아안업에엘엠여연영오온우원유이인일입자장재전정제조주지진체치코크타테텍토트티파품프플피하한호화회]/g;

function nonAscii(text: string): string[] {
  return [...new Set(text.match(/\P{ASCII}/gu))];
}

/** The share of the text's distinct characters whose two-byte codes lie in the code page's block of everyday ones. */
function everydayShare(text: string, page: CodePage, isEveryday: (code: number) => boolean): number {
  const characters = nonAscii(text.replace(EASTERN_SYMBOLS, ''));
  const codes = characters.map((character) => iconv.encode(character, page));
  const everyday = codes.filter((code) => code.length === 2 && isEveryday(code.readUInt16BE()));
  return characters.length === 0 ? 1 : everyday.length / characters.length;
}

/** Capitals, small letters, or capitalised words run together. Misread two-byte text changes case at random. */
function hasWordCase(word: string): boolean {
  return /^(?:\p{Lu}+|\p{Ll}+|(?:\p{Lu}\p{Ll}{2,})*\p{Lu}\p{Ll}+)$/u.test(word);
}

/** Every character outside ASCII is a common symbol or stands in a word that `isWord` takes. */
function isAlphabetic(text: string, isWord: (word: string) => boolean): boolean {
  const plain = text.replace(SYMBOLS, ' ');
  const words = (plain.match(/\p{L}+/gu) ?? []).filter((word) => /\P{ASCII}/u.test(word));
  return !/[^\p{L}\p{ASCII}]/u.test(plain) && words.every((word) => word.length < 40 && isWord(word));
}

function isLatin(text: string): boolean {
  const isMisreadUtf8 = /[ÂÃ][\u00a0-\u00bf]/.test(text);
  const isSymbolSoup = /\P{ASCII}{4}/u.test(text);
  const isWord = (word: string): boolean => word.length === 1 || /[a-z]/i.test(word);
  return !isMisreadUtf8 && !isSymbolSoup && isAlphabetic(text, isWord);
}

function isCyrillic(text: string): boolean {
  return /[а-я]{3}/i.test(text) && isAlphabetic(text, (word) => /^[а-яёіїєґ]+$/i.test(word) && hasWordCase(word));
}

function isSimplifiedChinese(text: string): boolean {
  const upTo = (last: number) => (code: number) => code >= 0xb0a1 && code <= last && (code & 0xff) >= 0xa1;
  return everydayShare(text, 'gb18030', upTo(0xf7fe)) >= 0.9 && everydayShare(text, 'gb18030', upTo(0xd7f9)) >= 0.5;
}

function isKorean(text: string): boolean {
  if (everydayShare(text, 'euc-kr', (code) => code >= 0xb0a1 && code <= 0xc8fe && (code & 0xff) >= 0xa1) < 1) {
    return false;
  }
  const syllables = text.match(/[가-힣]/g)?.length ?? 0;
  const frequent = text.match(FREQUENT_HANGUL)?.length ?? 0;
  return /[가-힣] [가-힣]/.test(text) || frequent > syllables / 2;
}

const READS_WELL: Record<CodePage, (text: string) => boolean> = {
  'windows-1252': isLatin,
  'windows-1250': isLatin,
  'windows-1251': isCyrillic,
  gb18030: isSimplifiedChinese,
  big5: (text) => everydayShare(text, 'big5', (code) => code >= 0xa440 && code <= 0xc67e) >= 0.9,
  shift_jis: (text) =>
    everydayShare(text, 'shift_jis', (code) => code <= 0x8396 || (code >= 0x889f && code <= 0x9872)) >= 0.9,
  'euc-kr': isKorean,
};

const TWO_BYTE_PAGES: readonly CodePage[] = ['gb18030', 'big5', 'shift_jis', 'euc-kr'];
const EASTERN_WORD = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Katakana}\p{sc=Hiragana}]{2}/u;

/** The code pages in which the bytes read as words of that page's languages. */
export function plausibleCodePages(readings: ReadonlyMap<CodePage, string>): CodePage[] {
  const plausible = new Set([...readings].filter(([page, text]) => READS_WELL[page](text)).map(([page]) => page));
  if (plausible.has('windows-1252')) {
    plausible.delete('windows-1250');
    // "°C" and "µm" each happen to be one Chinese character.
    for (const page of TWO_BYTE_PAGES) if (!EASTERN_WORD.test(readings.get(page) ?? '')) plausible.delete(page);
  }
  // Short simplified text often reads as Big5 too, while Big5 text rarely reads as simplified.
  if (plausible.has('gb18030')) plausible.delete('big5');
  return [...plausible];
}
