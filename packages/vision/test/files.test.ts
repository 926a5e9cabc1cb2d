import { isStrayFile, patternOfFileName } from '@panelgate/contracts';
import type { PlantedDefect, RenderedFile } from '@panelgate/simulator';
import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { readPhoto } from '../src/files/read-photo.js';
import { briefly, bytesOf, inspect, outcomeOf, render, replacing, save } from './bench.js';

const DEFECTS: PlantedDefect[] = [
  { kind: 'bright-dot', col: 10, row: 12, channel: 'B' },
  { kind: 'dark-dot', col: 100, row: 30, channel: 'R' },
  { kind: 'dark-dot', col: 50, row: 70, channel: 'G', areaFraction: 0.4 },
  { kind: 'foreign-material', xMm: 8, yMm: 9, lengthMm: 0.5, widthMm: 0.4 },
];

let original: RenderedFile[];
beforeAll(async () => {
  original = await render({ defects: DEFECTS });
});

const rawOf = (bytes: Buffer) => sharp(bytes).raw().toBuffer({ resolveWithObject: true });
const linearOf = (stored: number) => (stored <= 10 ? stored / 255 / 12.92 : ((stored / 255 + 0.055) / 1.055) ** 2.4);

async function wideTiff(bytes: Buffer, widen: (stored: number) => number) {
  const { data, info } = await rawOf(bytes);
  const table = Array.from({ length: 256 }, (_, stored) => Math.round(widen(stored)));
  const raw = { width: info.width, height: info.height, channels: 3 } as const;
  return sharp(
    new Uint16Array(data).map((stored) => table[stored]!),
    { raw },
  )
    .toColourspace('rgb16')
    .tiff({ compression: 'none' })
    .toBuffer();
}

function bmpHeader(width: number, height: number, bits: number, paletteBytes = 0, compression = 0) {
  const header = Buffer.alloc(54);
  header.write('BM');
  for (const [at, value] of [
    [10, 54 + paletteBytes],
    [14, 40],
    [18, width],
    [22, height],
    [28, bits],
    [30, compression],
  ])
    header.writeInt32LE(value!, at);
  return header;
}

async function bmp(bytes: Buffer) {
  const { data, info } = await rawOf(bytes);
  const stride = 4 * Math.ceil((3 * info.width) / 4);
  const rows = Buffer.alloc(stride * info.height);
  data.forEach((value, at) => {
    const [row, within] = [Math.floor(at / (3 * info.width)), at % (3 * info.width)];
    rows[(info.height - 1 - row) * stride + within + 2 - 2 * (within % 3)] = value;
  });
  return Buffer.concat([bmpHeader(info.width, info.height, 24), rows]);
}

async function pgm(bytes: Buffer) {
  const { data, info } = await rawOf(bytes);
  const light = new Uint16Array(data.length / 3).map(
    (_, at) => 1365 * (linearOf(data[3 * at]!) + linearOf(data[3 * at + 1]!) + linearOf(data[3 * at + 2]!)),
  );
  return Buffer.concat([
    Buffer.from(`P5\n# camera 1\n${info.width} ${info.height}\n4095\n`),
    Buffer.from(light.buffer).swap16(),
  ]);
}

describe('the same findings', () => {
  it.each<[string, (bytes: Buffer) => Promise<Buffer>]>([
    ['PNG with alpha', (bytes) => sharp(bytes).ensureAlpha().png({ compressionLevel: 1 }).toBuffer()],
    ['WebP', (bytes) => sharp(bytes).webp({ quality: 95, effort: 0 }).toBuffer()],
    ['JPEG with halved colour', (bytes) => sharp(bytes).jpeg({ quality: 90, progressive: true }).toBuffer()],
    ['8-bit TIFF', (bytes) => sharp(bytes).tiff({ compression: 'lzw' }).toBuffer()],
    ['linear 16-bit TIFF', (bytes) => wideTiff(bytes, (stored) => 65_535 * linearOf(stored))],
    ['16-bit TIFF with the sRGB curve', (bytes) => wideTiff(bytes, (stored) => 257 * stored)],
    ['12 bits stored in 16', (bytes) => wideTiff(bytes, (stored) => 4095 * linearOf(stored))],
    ['BMP', bmp],
    ['mono 12-bit PGM', pgm],
    [
      'EXIF rotation',
      (bytes) => sharp(bytes).rotate(270).withMetadata({ orientation: 6 }).jpeg({ quality: 95 }).toBuffer(),
    ],
    ['a panel on its side', (bytes) => sharp(bytes).rotate(270).png({ compressionLevel: 1 }).toBuffer()],
    ['a panel upside down', (bytes) => sharp(bytes).rotate(180).png({ compressionLevel: 1 }).toBuffer()],
  ])('come from %s, whatever the extension', async (_, convert) => {
    const analysis = await inspect(
      await Promise.all(original.map(async ({ name, bytes }) => ({ name, bytes: await convert(bytes) }))),
    );
    expect(outcomeOf(analysis)).toEqual(briefly(DEFECTS));
    expect(analysis.findings).toContainEqual(expect.objectContaining({ areaFraction: expect.closeTo(0.4, 1) }));
  });

  it('come from names as people write them, among strays, a copy and a raw twin', async () => {
    const files = original.map(({ name, bytes }) => ({
      name: `SN 0042_${name.replace('gray', 'grey').replace('.', ' (1).').toUpperCase()}`,
      bytes,
    }));
    const strays = ['Thumbs.db', '._white.jpg', 'red notes.txt', 'label', 'red.CR2'].map((name) => ({
      name,
      bytes: Buffer.from('no photo'),
    }));
    expect(
      outcomeOf(await inspect([...files, ...strays, { name: 'blue - Copy.jpg', bytes: bytesOf(original, 'blue') }])),
    ).toEqual(briefly(DEFECTS));
  });

  it('come from names that hold no pattern', async () => {
    const analysis = await inspect(original.map(({ bytes }, index) => ({ name: `IMG_${(5 * index) % 7}.JPG`, bytes })));
    expect(outcomeOf(analysis)).toEqual(briefly(DEFECTS));
    original.forEach(({ name }, index) => {
      expect(analysis.photos).toContainEqual(
        expect.objectContaining({
          name: `IMG_${(5 * index) % 7}.JPG`,
          pattern: name.replace('.jpg', ''),
          proposed: true,
        }),
      );
    });
  });
});

describe('names', () => {
  it.each([
    ['SN 0042_GREY (1).JPG', 'gray'],
    ['unit7White.png', 'white'],
    ['Side-Light.tif', 'sidelight'],
    ['gray128.bmp', 'gray'],
    ['RED-LINE-7_blue.jpg', 'blue'],
    ['C:\\red\\03_绿色.jpg', 'green'],
    ['captured.jpg', null],
    ['red/IMG_1.jpg', null],
  ])('%s holds %s', (name, pattern) => {
    expect(patternOfFileName(name)).toBe(pattern);
  });

  it('keeps capture.json and photos from the strays', () => {
    expect(['Thumbs.db', '.DS_Store', 'Capture.JSON', 'white.jpg', 'white'].filter(isStrayFile)).toEqual([
      'Thumbs.db',
      '.DS_Store',
    ]);
  });
});

describe('reading', () => {
  const read = async (name: string, bytes: Buffer) => readPhoto(await save({ name, bytes }));

  it('unpacks a run-length BMP and a PGM in text', async () => {
    const palette = Buffer.from([0, 0, 0, 0, 200, 200, 200, 0]);
    const packed = Buffer.concat([
      bmpHeader(3, 2, 8, 8, 1),
      palette,
      Buffer.from([3, 1, 0, 0, 0, 3, 0, 1, 0, 0, 0, 1]),
    ]);
    expect([...(await read('a.bmp', packed)).data]).toEqual([0, 200, 0, 200, 200, 200]);
    expect([...(await read('a.pgm', Buffer.from('P2 3 1 15\r\n0 5\r\n15'))).data]).toEqual([0, 85, 255]);
  });

  it('takes the exposure from EXIF', async () => {
    const exposed = (ExposureTime: string) =>
      sharp(bytesOf(original, 'red'))
        .withExif({ IFD2: { ExposureTime, FNumber: '4/1', ISOSpeedRatings: '200' } })
        .toBuffer();
    expect((await read('a.jpg', await exposed('1/50'))).exposure).toBeCloseTo(200 / 50 / 16, 6);
  });

  it.each([
    ['photo-empty', Buffer.alloc(0), 'is empty'],
    ['photo-unknown-format', Buffer.from('<html>Sign in</html>'), 'is not a JPEG, PNG'],
    ['photo-heic', Buffer.from('\0\0\0\x18ftypheic\0\0\0\0', 'latin1'), 'Export it at full size as JPEG'],
    ['photo-raw', Buffer.from('II*\0\x10\0\0\0CR\x02\0\0\0\0\0', 'latin1'), 'Export it at full size as 16-bit TIFF'],
    ['photo-too-many-pixels', bmpHeader(20_000, 10_000, 24), 'has 200 megapixels; the limit is 160'],
    ['photo-damaged', bmpHeader(200, 100, 24), 'its pixels end early'],
    ['photo-damaged', Buffer.from('P5 10 10 255 abc'), 'its pixels end early'],
  ])('refuses with %s', async (code, bytes, words) => {
    await expect(read('white.jpg', bytes)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(new RegExp(`^white.jpg .*${words}`)),
    });
  });

  it('names a JPEG that is cut short or has a hole', async () => {
    const whole = bytesOf(original, 'white');
    const holed = Buffer.concat([whole.subarray(0, 20_000), whole.subarray(40_000)]);
    for (const bytes of [whole.subarray(0, whole.length >> 1), holed]) {
      await expect(inspect(replacing(original, 'white', bytes))).rejects.toThrow(/^white.jpg is damaged or cut short/);
    }
  });
});
