import { Unzip, UnzipInflate, zipSync } from 'fflate';
import { HEADER_SEARCH_ROWS, tooManyRows, tooManyUnzippedBytes, type TableLimits } from './limits.js';

const WANTED_PART = /^mimetype$|\.(?:xml|rels)$/i;
const DECORATION = /(?:^|\/)(?:drawings|charts|pivot\w+|externalLinks|customXml|calcChain|comments\d*|Object \d+)\b/i;
const CHUNK_BYTES = 8192;

/** The parts that hold a workbook's cells. Bytes are counted as they unpack, because a ZIP can misstate its sizes. */
export function unzipParts(bytes: Buffer, source: string, limits: TableLimits): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let unpacked = 0;
  const unzip = new Unzip((file) => {
    const path = file.name.replaceAll('\\', '/');
    if (!WANTED_PART.test(path) || DECORATION.test(path)) return;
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

/** The library gets these parts alone, uncompressed, so it can never unpack more than was counted. */
export function zipParts(parts: ReadonlyMap<string, Uint8Array>): Uint8Array {
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

/** Counts a sheet's rows that hold a value, so that a long one is refused before it is parsed. */
export function refuseIfTooLong(xml: string, source: string, limits: TableLimits): void {
  let rows = 0;
  let isFilled = false;
  for (const [, value] of xml.matchAll(/<\/(?:\w+:)?(?:(v|is|p)|row|table-row)>/g)) {
    if (!value && isFilled && ++rows > limits.rows + HEADER_SEARCH_ROWS) throw tooManyRows(source, limits);
    isFilled = value !== undefined;
  }
}
