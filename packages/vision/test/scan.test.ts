import { type Pattern, seededRandom } from '@panelgate/contracts';
import { type PhotoRequest, placementOf, quickCamera, renderPhoto } from '@panelgate/simulator';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import type { Picture } from '../src/files/picture.js';
import { type Scan, scanPhoto } from '../src/scan/index.js';

type Shade = (x: number, y: number) => number | number[];

function paint(width: number, height: number, shade: Shade): Picture {
  const random = seededRandom(7);
  const data = new Uint8ClampedArray(width * height * 3);
  for (let at = 0; at < width * height; at++) {
    const level = shade(at % width, Math.floor(at / width));
    const noise = 4 * (random() - random());
    for (let channel = 0; channel < 3; channel++) {
      data[3 * at + channel] = (typeof level === 'number' ? level : level[channel]!) + noise;
    }
  }
  return { width, height, channels: 3, data: new Uint8Array(data.buffer), fullScale: 255 };
}

const hill = (x: number, y: number, sigma: number) => Math.exp(-(x * x + y * y) / (2 * sigma * sigma));
const wave = (along: number, period: number) => Math.sin((2 * Math.PI * along) / period);
const grid = (x: number, y: number, period: number) =>
  (1 + 0.45 * wave(x + 0.03 * y, period)) * (1 + 0.25 * wave(y - 0.03 * x, period));

/** Expects these marks and no others, each as its kind and a point inside its box. */
function expectMarks(scan: Scan, expected: [string, number, number][]) {
  expect(scan.reason).toBeNull();
  expect(scan.marks.map(({ kind }) => kind).sort()).toEqual(expected.map(([kind]) => kind).sort());
  for (const [kind, x, y] of expected) {
    const holding = scan.marks.filter(({ box: [a, b, w, h] }) => a <= x && x <= a + w && b <= y && y <= b + h);
    expect(holding.map((mark) => mark.kind)).toContain(kind);
  }
}

describe('a close-up', () => {
  test.each([2.6, 3.4, 6, 13])('of a clean grid with a period of %s pixels and moiré has no marks', async (period) => {
    const photo = paint(280, 280, (x, y) => 110 * grid(x, y, period) * (1 + 0.05 * wave(x + y, 55)));
    expectMarks(await scanPhoto(photo, 'white'), []);
  });

  test.each([3.1, 9])('shows specks in a grid with a period of %s pixels', async (period) => {
    const specks = (x: number, y: number) =>
      1 - 0.6 * hill(x - 70, y - 190, period / 1.7) + 0.6 * hill(x - 200, y - 60, period / 1.7);
    const photo = paint(280, 280, (x, y) => 90 * grid(x, y, period) * specks(x, y));
    expectMarks(await scanPhoto(photo, 'white'), [
      ['dark', 70, 190],
      ['bright', 200, 60],
    ]);
  });

  test('tells soft mura from a stain with an edge', async () => {
    const stain = (x: number, y: number) => (Math.hypot(x - 120, y - 110) < 13 ? 0.55 : 1);
    const photo = paint(160, 160, (x, y) => (110 + x / 10) * (1 + 0.2 * hill(x - 50, y - 50, 12)) * stain(x, y));
    expectMarks(await scanPhoto(photo, 'gray'), [
      ['mura', 50, 50],
      ['dark', 120, 110],
    ]);
  });

  test('shows a blotch that fills much of it', async () => {
    const photo = paint(96, 96, (x, y) => 120 * (1 - 0.25 * hill(x - 46, y - 50, 15)));
    expectMarks(await scanPhoto(photo, 'gray'), [['mura', 46, 50]]);
  });

  test('gives the same marks from 12 bits of gray as from 8 bits of colour', async () => {
    const photo = paint(120, 120, (x, y) => 150 * (1 - 0.5 * hill(x - 40, y - 70, 2)));
    const data = Uint16Array.from({ length: 120 * 120 }, (_, at) => (photo.data[3 * at]! * 4095) / 255);
    const deep = await scanPhoto({ ...photo, channels: 1, data, fullScale: 4095 }, 'white');
    expectMarks(deep, [['dark', 40, 70]]);
    expect(deep.marks[0]!.box).toEqual((await scanPhoto(photo, 'white')).marks[0]!.box);
  });
});

describe('a whole simulated panel', () => {
  const geometry = { columns: 110, rows: 80, pitchXMm: 0.2, pitchYMm: 0.2 };

  async function scanned(pattern: Pattern, defects: PhotoRequest['defects'], camera = quickCamera(geometry)) {
    const request = { geometry, camera, seed: 11, pattern, defects };
    const data = await sharp(await renderPhoto(request))
      .raw()
      .toBuffer();
    const picture = { width: camera.width, height: camera.height, channels: 3 as const, data, fullScale: 255 };
    const at = (col: number, row: number) => placementOf(request).toPhoto(col + 0.5, row + 0.5);
    return { scan: await scanPhoto(picture, pattern), at };
  }

  test.each(['white', 'gray', 'blue', 'sidelight'] as const)('has no marks on %s when it is clean', async (pattern) => {
    expectMarks((await scanned(pattern, [])).scan, []);
  });

  test("shows a bright dot on black, and not the camera's hot pixels", async () => {
    const camera = {
      ...quickCamera(geometry, 8),
      hotPixelsPerMegapixel: 6,
      exposureMs: { ...quickCamera(geometry).exposureMs, black: 30 },
    };
    const { scan, at } = await scanned('black', [{ kind: 'bright-dot', col: 30, row: 60, channel: 'G' }], camera);
    expectMarks(scan, [['bright', ...at(30, 60)]]);
  });

  test('shows crossing lines as two, and a dot beside them', async () => {
    const { scan, at } = await scanned('white', [
      { kind: 'line-defect', orientation: 'vertical', index: 40, polarity: 'dark' },
      { kind: 'line-defect', orientation: 'horizontal', index: 25, polarity: 'dark', look: { strength: 0.2 } },
      { kind: 'dark-dot', col: 80, row: 60, channel: 'G' },
    ]);
    expectMarks(scan, [
      ['line', ...at(40, 65)],
      ['line', ...at(90, 25)],
      ['dark', ...at(80, 60)],
    ]);
  });

  test('shows a scratch in the side light, and lists dust apart', async () => {
    const { scan, at } = await scanned('sidelight', [
      { kind: 'scratch', xMm: 6, yMm: 5, lengthMm: 5, widthMm: 0.06, angleDeg: 30 },
      { kind: 'dust', xMm: 16, yMm: 11, lengthMm: 0.2, widthMm: 0.2 },
    ]);
    expectMarks(scan, [['scratch', ...at(30, 25)]]);
    const [x, y] = at(80, 55);
    expect(scan.dust.filter(([a, b, w, h]) => Math.hypot(a + w / 2 - x, b + h / 2 - y) < 6)).toHaveLength(1);
  });
});

describe('the surroundings', () => {
  const within = (x: number, y: number, inset: number) => Math.min(x, y, 480 - x, 320 - y) >= inset;

  test('a lit desk is no part of the display', async () => {
    const screen = (x: number, y: number) => 210 * (1 - 0.5 * hill(x - 300, y - 150, 2));
    const photo = paint(480, 320, (x, y) => (within(x, y, 60) ? screen(x, y) : within(x, y, 45) ? 20 : 130));
    expectMarks(await scanPhoto(photo, 'white'), [['dark', 300, 150]]);
  });

  test("a phone's white frame and its earpiece are no scratches", async () => {
    const isEarpiece = (x: number, y: number) => Math.abs(x - 50) < 3 && Math.abs(y - 160) < 30;
    const isScratch = (x: number, y: number) => Math.abs(y - x / 2) < 1 && x > 200 && x < 300;
    const glass = (x: number, y: number) => (isEarpiece(x, y) || isScratch(x, y) ? 140 : 30);
    const photo = paint(480, 320, (x, y) => (within(x, y, 40) ? glass(x, y) : within(x, y, 20) ? 245 : 80));
    expectMarks(await scanPhoto(photo, 'sidelight'), [['scratch', 250, 125]]);
  });
});

describe('a photo that cannot tell', () => {
  const ink = seededRandom(3);
  const letters = Array.from({ length: 100 * 70 }, () => ink() < 0.3);
  const primaries = [
    [200, 20, 20],
    [20, 200, 20],
    [20, 20, 200],
  ];

  test.each<[string, Pattern, Shade, string]>([
    ['gray bars', 'white', (x) => [200, 120, 170, 90][Math.floor(x / 75)]!, 'not-solid'],
    ['two halves', 'white', (x) => (x < 150 ? 220 : 130), 'not-solid'],
    ['a ramp', 'gray', (x) => 20 + x * 0.7, 'not-solid'],
    ['equally bright colour bars', 'white', (x) => primaries[Math.floor(x / 100)]!, 'not-solid'],
    ['a window', 'white', (x, y) => (Math.abs(x - 150) < 60 && Math.abs(y - 100) < 40 ? 30 : 220), 'not-solid'],
    ['lettering', 'white', (x, y) => (letters[Math.floor(y / 3) * 100 + Math.floor(x / 3)] ? 40 : 220), 'not-solid'],
    ['red for green', 'green', () => primaries[0]!, 'wrong-pattern'],
    ['blue for white', 'white', () => primaries[2]!, 'wrong-pattern'],
    ['white for black', 'black', () => 230, 'wrong-pattern'],
    ['no light', 'white', () => 4, 'too-dark'],
    ['too much light', 'white', () => 300, 'clipped'],
  ])('%s', async (_, pattern, shade, code) => {
    expect(await scanPhoto(paint(300, 200, shade), pattern)).toMatchObject({ usable: false, code, marks: [] });
  });

  test('a few pixels', async () => {
    expect(
      (
        await scanPhoto(
          paint(400, 3, () => 128),
          'gray',
        )
      ).code,
    ).toBe('too-small');
  });

  test('never makes the scan throw, whatever its size and content', async () => {
    const random = seededRandom(9);
    const shades: Shade[] = [() => -9, () => 255 * random(), (x, y) => (x === y ? 255 : -9), (x) => (x < 26 ? 200 : 0)];
    for (const [width, height] of [
      [24, 24],
      [25, 900],
      [61, 47],
    ] as const) {
      for (const shade of shades) {
        for (const pattern of ['white', 'black', 'sidelight'] as const) {
          const scan = await scanPhoto(paint(width, height, shade), pattern);
          expect(scan.reason === null).toBe(scan.usable);
          expect(scan.marks.flatMap(({ box, contrast }) => [...box, contrast]).every(Number.isFinite)).toBe(true);
        }
      }
    }
  });
});
