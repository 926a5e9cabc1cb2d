import { captureSchema, centreOf, findingsSchema, type Pattern, PATTERNS } from '@panelgate/contracts';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import {
  DEFECT_RECIPES,
  type PhotoRequest,
  placementOf,
  plantDefects,
  quickCamera,
  renderPhoto,
  renderUnit,
  ROUGH_CAMERA,
  truthOf,
} from '../src/panel/index.js';

const geometry = { columns: 48, rows: 36, pitchXMm: 0.2, pitchYMm: 0.2 };
const camera = { ...quickCamera(geometry, 12), mono: true, linear: true, format: 'png' as const };
const clean = { geometry, camera, seed: 5, defects: [] };

/** Renders a photo, and reads it at points of the panel. */
async function photo(pattern: Pattern, changes: Partial<PhotoRequest> = {}) {
  const request = { ...clean, pattern, ...changes };
  const { data, info } = await sharp(await renderPhoto(request))
    .raw()
    .toBuffer({ resolveWithObject: true });
  const placement = placementOf(request);
  const at = (column: number, row: number, channel = 0) => {
    const [x, y] = placement.toPhoto(column, row);
    return data[(Math.floor(y) * info.width + Math.floor(x)) * info.channels + channel]!;
  };
  const meanAround = (column: number, row: number) => {
    let sum = 0;
    for (let j = -1; j < 1; j += 0.05) for (let i = -1; i < 1; i += 0.05) sum += at(column + i, row + j);
    return sum / 1600;
  };
  return { at, meanAround };
}

describe('planting', () => {
  test('gives valid findings that lie on the panel, for every recipe', () => {
    for (let seed = 0; seed < 10; seed++) {
      const defects = plantDefects(geometry, seed, { kinds: DEFECT_RECIPES });
      const truth = truthOf(defects);
      expect(findingsSchema.parse(truth)).toEqual(truth);
      for (const centre of truth.flatMap((finding) => centreOf(finding, geometry) ?? [])) {
        expect(Math.abs(centre.xMm - 4.8)).toBeLessThan(4.8);
        expect(Math.abs(centre.yMm - 3.6)).toBeLessThan(3.6);
      }
    }
  });

  test('depends on the seed alone', () => {
    expect(plantDefects(geometry, 1)).toEqual(plantDefects(geometry, 1));
    expect(plantDefects(geometry, 1)).not.toEqual(plantDefects(geometry, 2));
  });

  test('keeps dots off lines', () => {
    for (let seed = 0; seed < 100; seed++) {
      const [line, dot] = plantDefects(geometry, seed, { kinds: ['line', 'dark-dot'] });
      if (line?.kind !== 'line-defect' || dot?.kind !== 'dark-dot') throw new Error('The wrong kinds were planted.');
      expect(Math.abs(line.index - (line.orientation === 'vertical' ? dot.col : dot.row))).toBeGreaterThan(3);
    }
  });
});

describe('rendering', () => {
  test("a unit's photos are those taken one at a time, and are marked as simulated", async () => {
    const request = { ...clean, camera: quickCamera(geometry), defects: plantDefects(geometry, 5) };
    const files = await renderUnit(request);
    expect(files.map(({ name }) => name)).toEqual([...PATTERNS.map((pattern) => `${pattern}.jpg`), 'capture.json']);
    expect(files[5]!.bytes.equals(await renderPhoto({ ...request, pattern: 'gray' }))).toBe(true);
    expect(captureSchema.parse(JSON.parse(files[7]!.bytes.toString())).simulated).toBe(true);
  });

  test('the stripes run red, green, blue', async () => {
    const { at } = await photo('white', { camera: { ...camera, mono: false } });
    for (const stripe of [0, 1, 2]) {
      const colour = [0, 1, 2].map((channel) => at(20 + (stripe + 0.5) / 3, 10.5, channel));
      expect(colour.indexOf(Math.max(...colour))).toBe(stripe);
    }
  });

  test('a dark dot puts out its own sub-pixel and no other, through a rough lens', async () => {
    const { at } = await photo('green', {
      camera: { ...camera, rollDeg: 3, keystone: ROUGH_CAMERA.keystone, distortion: ROUGH_CAMERA.distortion },
      defects: [{ kind: 'dark-dot', col: 46, row: 1, channel: 'G' }],
    });
    expect(at(46.5, 1.5)).toBeLessThan(5);
    expect(Math.min(at(45.5, 1.5), at(47.5, 1.5), at(46.5, 0.5), at(46.5, 2.5))).toBeGreaterThan(130);
  });

  test('a partial line ends where its truth says', async () => {
    const { at } = await photo('black', {
      defects: [{ kind: 'line-defect', orientation: 'horizontal', index: 7, from: 0, to: 20, polarity: 'bright' }],
    });
    expect(at(20.5, 7.5)).toBe(255);
    expect(Math.max(at(21.5, 7.5), at(10.5, 8.5))).toBeLessThan(10);
  });

  test('dust and a particle both cast a shadow, but only dust shines in the side light', async () => {
    const spot = { yMm: 2.1, lengthMm: 0.4, widthMm: 0.4 };
    const defects = [
      { kind: 'dust' as const, xMm: 2.1, ...spot },
      { kind: 'foreign-material' as const, xMm: 6.1, ...spot },
    ];
    const [white, sidelight] = [await photo('white', { defects }), await photo('sidelight', { defects })];
    expect(Math.max(white.at(10.5, 10.5), white.at(30.5, 10.5))).toBeLessThan(white.at(20.5, 10.5) / 2);
    expect(sidelight.at(10.5, 10.5)).toBeGreaterThan(50);
    expect(sidelight.at(30.5, 10.5)).toBeLessThan(5);
  });

  test('mura has the contrast of its truth', async () => {
    const even = await photo('gray');
    const uneven = await photo('gray', { defects: [{ kind: 'mura', xMm: 4, yMm: 4, areaMm2: 12, contrast: -0.1 }] });
    // A Gaussian's peak is 2 ln 2 times its mean above half height.
    expect(uneven.meanAround(20, 20) / even.meanAround(20, 20)).toBeCloseTo(1 - 0.1 * 2 * Math.LN2, 1.7);
  });

  test('a dead panel ignores the pattern', async () => {
    expect((await photo('white', { defects: [{ kind: 'no-display' }] })).meanAround(20, 20)).toBeLessThan(2);
  });

  test('each spoil ruins the capture in its own way', async () => {
    const soft = await photo('green', { spoil: 'defocus' });
    expect(Math.abs(soft.at(20.5, 10.5) - soft.at(21, 10.5))).toBeLessThan(8);
    expect((await photo('white', { spoil: 'clipping' })).meanAround(20, 20)).toBeGreaterThan(250);
    const wrong = await photo('green', { spoil: 'wrong-pattern' });
    expect(wrong.at(20 + 1 / 6, 10.5)).toBeGreaterThan(5 * wrong.at(20.5, 10.5));
    const [right] = placementOf({ ...clean, pattern: 'white', spoil: 'cut-off' }).toPhoto(48, 18);
    expect(right).toBeGreaterThan(camera.width);
  });
});
