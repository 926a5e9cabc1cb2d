import { damagedPhoto, fullScaleOf, type Picture } from './picture.js';

const GAP = String.raw`(?:\s|#[^\r\n]*[\r\n])+`;
const HEADER = new RegExp(String.raw`^P([2356])${GAP}(\d+)${GAP}(\d+)${GAP}(\d+)\s`);
const LONGEST_HEADER = 4096;
const ZERO = 0x30;

interface PnmHeader {
  width: number;
  height: number;
  channels: 1 | 3;
  largest: number;
  asText: boolean;
  pixelsAt: number;
}

export function readPnmHeader(bytes: Buffer, name: string): PnmHeader {
  const match = HEADER.exec(bytes.toString('latin1', 0, LONGEST_HEADER));
  const [kind = 0, width = 0, height = 0, largest = 0] = match?.slice(1).map(Number) ?? [];
  if (!match || width * height * largest === 0 || largest > 0xffff) {
    throw damagedPhoto(name, 'its PGM header is not valid');
  }
  return { width, height, channels: kind % 3 === 0 ? 3 : 1, largest, asText: kind < 5, pixelsAt: match[0].length };
}

/** Fills `data` with decimal numbers, and returns how many there were. */
function readDecimals(text: Buffer, data: Uint8Array | Uint16Array): number {
  let count = 0;
  let value = -1;
  for (let at = 0; at <= text.length && count < data.length; at++) {
    const digit = (text[at] ?? 0) - ZERO;
    if (digit >= 0 && digit <= 9) value = Math.max(value, 0) * 10 + digit;
    else if (value >= 0) [data[count++], value] = [value, -1];
  }
  return count;
}

/** PGM and its colour twin PPM. */
export function decodePnm(bytes: Buffer, name: string): Picture {
  const { width, height, channels, largest, asText, pixelsAt } = readPnmHeader(bytes, name);
  const stored = bytes.subarray(pixelsAt);
  const samples = width * height * channels;
  const wide = largest > 0xff;
  if (stored.length < samples * (wide && !asText ? 2 : 1)) throw damagedPhoto(name, 'its pixels end early');
  const data = wide ? new Uint16Array(samples) : new Uint8Array(samples);
  if (!asText) {
    const target = Buffer.from(data.buffer);
    stored.copy(target);
    if (wide) target.swap16();
  } else if (readDecimals(stored, data) < samples) throw damagedPhoto(name, 'its pixels end early');
  if (!wide && largest !== 255) {
    return {
      width,
      height,
      channels,
      data: data.map((value) => Math.min(255, (value * 255) / largest + 0.5)),
      fullScale: 255,
    };
  }
  const fullScale = largest === 0xffff && data instanceof Uint16Array ? fullScaleOf(data) : largest;
  return { width, height, channels, data, fullScale };
}
