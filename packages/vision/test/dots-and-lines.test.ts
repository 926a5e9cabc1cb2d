import { CHANNELS, displayToPhoto, type DotFinding } from '@panelgate/contracts';
import { placementOf, type PlantedDefect } from '@panelgate/simulator';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { findLines } from '../src/detect/lines.js';
import { planeOf } from '../src/maths/plane.js';
import { briefly, CAMERA, GEOMETRY, inspect, outcomeOf, photograph, render, ROUGH } from './bench.js';

const dot = (kind: 'bright' | 'dark', col: number, row: number, channel: 'R' | 'G' | 'B', more = {}): DotFinding => ({
  kind: `${kind}-dot`,
  col,
  row,
  channel,
  ...more,
});

const DOTS = [
  dot('dark', 0, 0, 'R'),
  dot('dark', 119, 79, 'B'),
  dot('bright', 0, 40, 'R'),
  dot('bright', 119, 0, 'G'),
  dot('dark', 20, 20, 'G'),
  dot('dark', 20, 21, 'G'),
  dot('dark', 40, 20, 'B'),
  dot('dark', 41, 20, 'R'),
  dot('bright', 60, 50, 'B'),
  dot('bright', 60, 51, 'B'),
  dot('bright', 80, 60, 'R'),
  dot('bright', 80, 60, 'G'),
  ...CHANNELS.map((channel) => dot('dark', 90, 30, channel)),
];

describe('dots', () => {
  it.each([
    ['a bench camera', CAMERA],
    ['a rough camera', ROUGH],
    ['a mono camera', { ...CAMERA, mono: true }],
  ])('names each sub-pixel, adjacent and outermost ones too, with %s', async (_, camera) => {
    expect(outcomeOf(await photograph({ camera, defects: DOTS }))).toEqual(briefly(DOTS));
  });

  it('measures a partial dot, and leaves a dim one to the ND filter', async () => {
    const defects = [
      dot('bright', 30, 30, 'G', { level: 0.06 }),
      dot('bright', 60, 40, 'R'),
      dot('dark', 70, 50, 'G', { areaFraction: 0.4 }),
    ];
    const { findings } = await photograph({ defects });
    expect(findings).toEqual([
      { ...defects[0], level: expect.closeTo(0.06, 1), weak: true },
      { ...defects[1], level: expect.closeTo(0.97, 1) },
      { ...defects[2], areaFraction: expect.closeTo(0.4, 1) },
    ]);
  });

  it('takes no hot camera pixel for a dot, even with no sidelight photo and no exposures', async () => {
    const files = await render({ camera: { ...CAMERA, hotPixelsPerMegapixel: 200 } });
    expect(outcomeOf(await inspect(files.filter(({ name }) => name !== 'sidelight.jpg')))).toEqual([]);
  });

  it('takes no hot pixel for a dot where JPEG has spread it and the blue photo hides it', async () => {
    const camera = { ...CAMERA, hotPixelsPerMegapixel: 0 };
    const spot = { create: { width: 4, height: 4, channels: 3, background: '#0000a0' } } as const;
    const files = await render({ camera, defects: [dot('bright', 90, 20, 'B')] });
    for (const file of files.filter(({ name }) => !name.startsWith('blue')))
      file.bytes = await sharp(file.bytes)
        .composite([{ input: spot, left: 300, top: 200, blend: 'lighten' }])
        .jpeg({ quality: 95 })
        .toBuffer();
    expect(outcomeOf(await inspect(files))).toEqual(['bright-dot 90 20 B']);
  });

  it('lists the strongest of thousands, and counts the rest', async () => {
    const geometry = { ...GEOMETRY, columns: 280, rows: 200 };
    const defects = Array.from({ length: 1200 }, (_, index) =>
      dot('dark', 3 + 7 * (index % 40), 3 + 6 * Math.floor(index / 40), CHANNELS[index % 3]!),
    );
    const { findings, omitted } = await photograph({
      geometry,
      defects,
      camera: { ...CAMERA, width: 1400, height: 1000 },
    });
    expect(findings).toHaveLength(500);
    expect(briefly(defects)).toEqual(expect.arrayContaining(briefly(findings)));
    expect(omitted).toEqual({ 'dark-dot': 700 });
  });
});

const line = (
  polarity: 'bright' | 'dark',
  orientation: 'vertical' | 'horizontal',
  index: number,
  more = {},
): PlantedDefect => ({
  kind: 'line-defect',
  polarity,
  orientation,
  index,
  ...more,
});

describe('lines', () => {
  it.each([
    ['a bench camera', CAMERA],
    ['a rough camera', ROUGH],
  ])('finds full, partial and weak lines, and a dot beside one, with %s', async (_, camera) => {
    const defects = [
      line('bright', 'vertical', 20, { look: { strength: 1, channel: 'R' } }),
      line('dark', 'vertical', 50, { look: { strength: 0.15, channel: 'B' } }),
      line('bright', 'vertical', 100, { look: { strength: 0.15, channel: 'G' } }),
      line('dark', 'horizontal', 60, { from: 55, to: 119 }),
      dot('dark', 80, 62, 'G'),
    ];
    const analysis = await photograph({ camera, defects });
    expect(outcomeOf(analysis)).toEqual(briefly(defects));
    expect(analysis.findings).toContainEqual(defects[3]);
  });

  it.each([
    ['first red column', line('dark', 'vertical', 0, { look: { strength: 1, channel: 'R' } })],
    ['last green column', line('dark', 'vertical', 119, { look: { strength: 1, channel: 'G' } })],
    ['first green column', line('dark', 'vertical', 0, { look: { strength: 1, channel: 'G' } })],
    ['last row', line('dark', 'horizontal', 79)],
    ['first row, stuck on,', line('bright', 'horizontal', 0)],
  ])('does not take the %s for the edge of the panel', async (_, defect) => {
    const defects = [defect, dot('dark', 60, 40, 'G'), dot('dark', 30, 20, 'R')];
    expect(outcomeOf(await photograph({ defects }))).toEqual(briefly(defects));
  });

  it.each([
    ['a faint stretch that reaches no edge', 0.045, 100, 0],
    ['the same stretch at an edge', 0.045, 0, 1],
    ['a clear stretch that reaches no edge', 0.15, 100, 1],
  ])('weighs %s', (_, level, from, count) => {
    const geometry = { ...GEOMETRY, rows: 300 };
    const plane = planeOf(120, 300, (col, row) => (col === 60 && row >= from && row < from + 80 ? level : 0));
    expect(findLines({ ...plane, noise: 0.01 }, { least: 0.035, strong: 0.3 }, geometry)).toHaveLength(count);
  });

  it('makes no dots of a bright line that passes close by one', async () => {
    const defects = [
      line('bright', 'vertical', 50, { look: { strength: 1, channel: 'G' } }),
      dot('bright', 52, 40, 'B'),
    ];
    expect(outcomeOf(await photograph({ camera: ROUGH, defects }))).toEqual(briefly(defects));
  });

  it('reads a dead block as its columns, and not as every row', async () => {
    const defects = Array.from({ length: 30 }, (_, index) => line('dark', 'vertical', 40 + index));
    expect(outcomeOf(await photograph({ defects }))).toEqual(briefly(defects));
  });

  it.each([4, 4.1, 4.6])('sees none in the moiré of a square panel at %d camera pixels to a pixel', async (scale) => {
    const camera = { ...CAMERA, width: 600, height: 420, fill: scale / 5, rollDeg: 0, keystone: 0, distortion: 0 };
    expect(outcomeOf(await photograph({ camera }))).toEqual([]);
  });
});

it('maps the display to each photo within a fraction of a sub-pixel, through distortion and shake', async () => {
  const { photos } = await photograph({ camera: ROUGH });
  for (const { pattern, mapping } of photos.filter((photo) => photo.pattern !== 'sidelight')) {
    const truth = placementOf({ geometry: GEOMETRY, camera: ROUGH, defects: [], seed: 1, pattern });
    for (const [u, v] of [
      [0, 0],
      [120, 0],
      [60, 40],
      [0, 80],
      [120, 80],
    ] as const) {
      const [{ x, y }, [trueX, trueY]] = [displayToPhoto(mapping!, u, v), truth.toPhoto(u, v)];
      expect(Math.hypot(x - trueX, y - trueY), `${pattern} at ${u}, ${v}`).toBeLessThan(
        pattern === 'black' ? 1.2 : 0.6,
      );
    }
  }
});
