import { Refusal } from '@panelgate/contracts';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged } from '../../../test/support/damage.js';
import { decodeBmp, readBmpHeader } from '../src/files/bmp.js';
import { formatOf } from '../src/files/format.js';
import { decodePnm, readPnmHeader } from '../src/files/pnm.js';
import { exposureOf } from '../src/files/tiff-tags.js';

const RUNS = { seed: 9, numRuns: 1000 };

/** 4 × 2 pixels. */
function bmp(bits: number, compression: number, pixels: Buffer) {
  const header = Buffer.alloc(bits === 8 ? 54 + 16 : 54, 0);
  header.write('BM');
  for (const [at, value] of [
    [10, header.length],
    [14, 40],
    [18, 4],
    [22, 2],
    [26, 1 + (bits << 16)],
    [30, compression],
  ])
    header.writeUInt32LE(value!, at);
  return Buffer.concat([header, pixels]);
}

const BMP = { header: readBmpHeader, decode: decodeBmp };
const PNM = { header: readPnmHeader, decode: decodePnm };

it.each([
  ['BMP', bmp(24, 0, Buffer.alloc(24, 7)), BMP],
  ['packed BMP', bmp(8, 1, Buffer.from([4, 1, 0, 0, 0, 3, 1, 2, 3, 0, 1, 1, 0, 1])), BMP],
  ['PGM', Buffer.from('P5\n# note\n4 2\n4095\n0123456789abcdef'), PNM],
  ['PPM as text', Buffer.from('P3 2 1 255 1 2 3 4 5 6'), PNM],
])('reads a damaged %s whole, or refuses it by name', (_kind, sound, { header, decode }) => {
  expect(decode(sound, 'photo').data.length).toBeGreaterThan(0);
  const property = fc.property(damaged(sound), (bytes) => {
    try {
      formatOf(bytes, 'photo');
      const { width, height } = header(bytes, 'photo');
      expect(width * height).toBeGreaterThan(0);
      // Large ones take long, and the pixel limit comes before decoding.
      if (width * height > 1e6) return;
      const picture = decode(bytes, 'photo');
      expect(picture.data.length).toBe(width * height * picture.channels);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(error.message).toContain('photo');
    }
  });
  fc.assert(property, RUNS);
});

it('reads damaged EXIF as an exposure or as none', () => {
  const exif = Buffer.from('49492a000800000001009a820500010000001a000000000000000100000064000000', 'hex');
  expect(exposureOf(exif)).toBe(1);
  const property = fc.property(damaged(exif), (bytes) => {
    const exposure = exposureOf(bytes) ?? 1;
    return Number.isFinite(exposure) && exposure > 0;
  });
  fc.assert(property, RUNS);
});
