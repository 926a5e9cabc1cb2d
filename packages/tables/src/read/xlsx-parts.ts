import { Unzip, UnzipInflate } from 'fflate';
import { SaxesParser } from 'saxes';
import { tooManyUnzippedBytes, type TableLimits } from './limits.js';

const WANTED_PART = /^xl\/(?:_rels\/workbook\.xml\.rels|[^/]+\.xml|worksheets\/[^/]+\.xml)$/;
const CHUNK_BYTES = 8192;

/** A workbook's XML parts by lower-case path. Bytes are counted as they unpack, because a ZIP can misstate its sizes. */
export function unzipParts(bytes: Buffer, source: string, limits: TableLimits): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let unpacked = 0;
  const unzip = new Unzip((file) => {
    const path = file.name.replaceAll('\\', '/').toLowerCase();
    if (!WANTED_PART.test(path)) return;
    if ((file.originalSize ?? 0) > limits.unzippedBytes) throw tooManyUnzippedBytes(source, limits);
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      unpacked += chunk.length;
      if (unpacked > limits.unzippedBytes) throw tooManyUnzippedBytes(source, limits);
      chunks.push(chunk);
      if (final) parts.set(path, Buffer.concat(chunks));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    unzip.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  }
  return parts;
}

export type Attributes = Record<string, string | undefined>;

export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stood directly before the closing tag. */
  close?(name: string, text: string): void;
}

/** Walks a part by local names: some exporters put a namespace prefix on every element. */
export function walkXml(part: Buffer | undefined, visitor: XmlVisitor): void {
  if (!part) return;
  const parser = new SaxesParser();
  const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  parser.on('opentag', (tag) => {
    text = '';
    visitor.open?.(localName(tag.name), tag.attributes as Attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', (tag) => visitor.close?.(localName(tag.name), text));
  parser.write(part.toString()).close();
}
