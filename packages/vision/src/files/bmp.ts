import { Refusal } from '@panelgate/contracts';
import { damagedPhoto, type Picture } from './picture.js';

const FILE_HEADER = 14;
const COMPRESSION = { none: 0, runLength: 1, bitFields: 3 };

interface BmpHeader {
  width: number;
  height: number;
  topDown: boolean;
  bits: number;
  compression: number;
  paletteAt: number;
  pixelsAt: number;
}

export function readBmpHeader(bytes: Buffer, name: string): BmpHeader {
  if (bytes.length < 54) throw damagedPhoto(name, 'its BMP header is incomplete');
  const [width, height] = [bytes.readInt32LE(18), bytes.readInt32LE(22)];
  const [infoSize, bits, compression] = [bytes.readUInt32LE(14), bytes.readUInt16LE(28), bytes.readUInt32LE(30)];
  const plain = compression === COMPRESSION.none && [8, 24, 32].includes(bits);
  const packed = compression === COMPRESSION.runLength && bits === 8;
  if (infoSize < 40 || !(plain || packed || (compression === COMPRESSION.bitFields && bits === 32))) {
    const message = `${name} is a kind of BMP that cannot be read. Save it with 8, 24 or 32 bits a pixel, or as PNG.`;
    throw new Refusal('invalid', 'photo-bmp-kind', message, { name });
  }
  if (width <= 0 || height === 0) throw damagedPhoto(name, 'its BMP header gives no size');
  const layout = { paletteAt: FILE_HEADER + infoSize, pixelsAt: bytes.readUInt32LE(10) };
  return { width, height: Math.abs(height), topDown: height < 0, bits, compression, ...layout };
}

function expandRuns(packed: Buffer, stride: number, height: number, name: string): Uint8Array {
  const rows = new Uint8Array(stride * height);
  let [at, row, column] = [0, 0, 0];
  while (row < height) {
    if (at + 2 > packed.length) throw damagedPhoto(name, 'its pixels end early');
    const [count, value] = [packed[at++]!, packed[at++]!];
    const target = row * stride + column;
    if (count > 0) {
      rows.fill(value, target, target + count);
      column += count;
    } else if (value === 0) [row, column] = [row + 1, 0];
    else if (value === 1) break;
    else if (value === 2) [column, row] = [column + (packed[at++] ?? 0), row + (packed[at++] ?? 0)];
    else {
      packed.copy(rows, target, at, at + value);
      column += value;
      at += value + (value % 2);
    }
  }
  return rows;
}

/** Where red, green and blue lie within a pixel's bytes. */
function byteOrder(bytes: Buffer, header: BmpHeader): number[] {
  if (header.compression !== COMPRESSION.bitFields || bytes.length < 66) return [2, 1, 0];
  return [54, 58, 62].map((at) => Math.max(0, bytes.subarray(at, at + 4).indexOf(0xff)));
}

function isGrayPalette(palette: Buffer): boolean {
  return palette.every((value, at) => at % 4 === 3 || value === palette[at - (at % 4)]);
}

export function decodeBmp(bytes: Buffer, name: string): Picture {
  const header = readBmpHeader(bytes, name);
  const { width, height } = header;
  const step = header.bits / 8;
  const stride = Math.ceil((width * step) / 4) * 4;
  const stored = bytes.subarray(header.pixelsAt);
  const rows = header.compression === COMPRESSION.runLength ? expandRuns(stored, stride, height, name) : stored;
  if (rows.length < stride * (height - 1) + width * step) throw damagedPhoto(name, 'its pixels end early');

  const palette = step === 1 ? bytes.subarray(header.paletteAt, header.pixelsAt).subarray(0, 1024) : null;
  const channels = palette && isGrayPalette(palette) ? 1 : 3;
  const [red = 2, green = 1, blue = 0] = byteOrder(bytes, header);
  const colours = palette ?? rows;
  const data = new Uint8Array(width * height * channels);
  for (let y = 0, target = 0; y < height; y++) {
    const start = (header.topDown ? y : height - 1 - y) * stride;
    for (let at = start; at < start + width * step; at += step) {
      const source = palette ? 4 * rows[at]! : at;
      data[target++] = colours[source + red]!;
      if (channels === 1) continue;
      data[target++] = colours[source + green]!;
      data[target++] = colours[source + blue]!;
    }
  }
  return { width, height, channels, data, fullScale: 255 };
}
