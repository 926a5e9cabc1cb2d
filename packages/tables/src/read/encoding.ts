import { isUtf8 } from 'node:buffer';
import { encodingOf, Refusal } from '@panelgate/contracts';
import iconv from 'iconv-lite';
import { CODE_PAGES, plausibleCodePages, type CodePage } from './code-pages.js';

export const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32', ...CODE_PAGES] as const;
export type Encoding = (typeof ENCODINGS)[number];

const SAMPLE_LINES = 200;
const SAMPLE_LINE_BYTES = 2000;

/** The file does not say its encoding, and its bytes do not settle it. `readings` shows what each choice gives. */
export class AmbiguousEncoding extends Refusal {
  constructor(
    source: string,
    readonly readings: readonly { encoding: Encoding; sample: string }[],
  ) {
    const choices = readings.map(({ encoding, sample }) => `${encoding} ("${sample}")`).join(' or ');
    const message = `${source} is not UTF-8, and its encoding is unclear: ${choices}. Choose the encoding, or save the file as UTF-8.`;
    super('invalid', 'ambiguous-encoding', message, { source, choices });
  }
}

function markedEncoding(bytes: Buffer): Encoding | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  const unicode = encodingOf(bytes);
  return unicode !== 'utf-8' || start.startsWith('efbbbf') ? unicode : undefined;
}

/** The code page that a web page names. Bytes that are good UTF-8 are UTF-8, whatever it says. */
export function declaredEncoding(bytes: Buffer): Encoding | undefined {
  const label = /<meta[^<>]+charset="?([\w-]+)/i.exec(bytes.toString('latin1', 0, 2000))?.[1]?.toLowerCase();
  if (!label || isUtf8(bytes)) return undefined;
  if (label.startsWith('gb')) return 'gb18030';
  return label === 'iso-8859-1' ? 'windows-1252' : CODE_PAGES.find((page) => page === label);
}

/** The lines that tell one code page from another. No code page here uses a line end's byte inside a character. */
function tellingLines(bytes: Buffer): Buffer {
  const lines = new Set<string>();
  for (const [line] of bytes.toString('latin1').matchAll(/[^\r\n]+/g)) {
    if (/[\x80-\xff]/.test(line)) lines.add(line.slice(0, SAMPLE_LINE_BYTES));
    if (lines.size === SAMPLE_LINES) break;
  }
  return Buffer.from([...lines].join('\n'), 'latin1');
}

function sampleOf(text: string): string {
  const field = text.split(/[,;\t|"\n]/).find((part) => /\P{ASCII}/u.test(part)) ?? '';
  return field.replace(/\p{Cc}/gu, '').slice(0, 30);
}

function detectCodePage(bytes: Buffer, source: string, knownWords: readonly string[]): CodePage {
  const lines = tellingLines(bytes);
  const decoded = CODE_PAGES.map((page) => [page, iconv.decode(lines, page)] as const);
  const readings = new Map(decoded.filter(([, text]) => !text.includes('\ufffd')));
  const plausible = plausibleCodePages(readings);
  const foreignWords = knownWords.filter((word) => /\P{ASCII}{2}/u.test(word));
  const named = [...readings.keys()].filter((page) => foreignWords.some((word) => readings.get(page)?.includes(word)));
  const [only, ...others] = named.length === 1 ? named : plausible;
  if (only && others.length === 0) return only;
  const choices = only ? plausible : [...readings.keys()];
  if (choices.length === 0) throw notText(source);
  throw new AmbiguousEncoding(
    source,
    choices.map((encoding) => ({ encoding, sample: sampleOf(readings.get(encoding) ?? '') })),
  );
}

function notText(source: string): Refusal {
  return new Refusal('invalid', 'not-a-table', `${source} is neither a CSV file nor a workbook.`, { source });
}

function looksBinary(start: string): boolean {
  const controls = start.match(/[^\P{Cc}\t\r\n\0]/gu)?.length ?? 0;
  return start.startsWith('%PDF') || controls > Math.max(4, start.length / 50);
}

/** A byte-order mark wins over `chosen`. `knownWords` are column names, which give a code page away. */
export function decodeText(
  bytes: Buffer,
  source: string,
  chosen: Encoding | undefined,
  knownWords: readonly string[],
): { text: string; encoding: Encoding } {
  const marked = markedEncoding(bytes);
  const start = bytes.subarray(0, 4096);
  if (looksBinary(marked ? iconv.decode(start, marked) : start.toString())) throw notText(source);
  const encoding = marked ?? chosen ?? (isUtf8(bytes) ? 'utf-8' : detectCodePage(bytes, source, knownWords));
  const text = iconv.decode(bytes, encoding);
  const damage = text.indexOf('\ufffd');
  if (damage < 0 || (encoding === 'utf-8' && isUtf8(bytes))) return { text, encoding };
  const line = text.slice(0, damage).split(/\r\n?|\n/).length;
  const message = `${source}, line ${line} is not valid ${encoding} text. Save the file again as UTF-8.`;
  throw new Refusal('invalid', 'wrong-encoding', message, { source, line, encoding });
}
