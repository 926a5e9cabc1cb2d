import { calibrationSchema, seededRandom } from '@panelgate/contracts';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { mendHotPixels } from '../src/station/apply.js';
import { calibrateStation } from '../src/station/calibrate.js';
import { analyzeUnit } from '../src/unit/analyze-unit.js';
import { bytesOf, CAMERA, GEOMETRY, inspect, outcomeOf, render, replacing, save } from './bench.js';

const { width, height } = CAMERA;

async function frame(name: string, valueAt: (x: number, y: number) => number) {
  const data = new Uint8Array(width * height).map((_, at) => valueAt(at % width, Math.floor(at / width)));
  return save({
    name,
    bytes: await sharp(data, { raw: { width, height, channels: 1 } })
      .png()
      .toBuffer(),
  });
}

function dark(seed: number) {
  const random = seededRandom(seed);
  return frame('dark.png', (x, y) => ((x === 100 && y === 50) || (x === 7 * seed && y === 9) ? 200 : 4 * random()));
}

describe('calibration', () => {
  it('keeps the hot pixels that most dark frames show, and mends them', async () => {
    const calibration = await calibrateStation({ darkFrames: await Promise.all([1, 2, 3].map(dark)) });
    expect(calibration.hotPixels).toEqual([{ x: 100, y: 50 }]);
    const data = new Uint8Array(width * height).fill(10).fill(250, 50 * width + 100, 50 * width + 101);
    mendHotPixels({ width, height, channels: 1, data, fullScale: 255 }, calibration);
    expect(new Set(data)).toEqual(new Set([10]));
  });

  it("takes the lens's fall-off out of the uniformity", async () => {
    const vignetting = 0.4;
    const fallOff = (x: number, y: number) =>
      1 - (vignetting * ((x - width / 2) ** 2 + (y - height / 2) ** 2)) / ((width ** 2 + height ** 2) / 4);
    const flat = await frame('flat.png', (x, y) => 255 * (1.055 * (0.6 * fallOff(x, y)) ** (1 / 2.4) - 0.055));
    const made = await calibrateStation({ darkFrames: [await dark(1)], flatFields: [flat] });
    const calibration = calibrationSchema.parse(JSON.parse(JSON.stringify(made)));

    const truth = (await inspect(await render({ camera: { ...CAMERA, vignetting: 0 } }))).uniformity!;
    const files = await render({ camera: { ...CAMERA, vignetting } });
    const [bare, corrected] = [
      (await inspect(files)).uniformity!,
      (await inspect(files, { capture: { calibration } })).uniformity!,
    ];
    expect(bare.relative).toBe(true);
    expect(bare.ninePoint).toBeLessThan(truth.ninePoint - 0.08);
    expect(corrected.relative).toBe(false);
    expect(Math.abs(corrected.ninePoint - truth.ninePoint)).toBeLessThan(0.02);
    await expect(inspect(files, { capture: { calibration: { ...calibration, width: 4000 } } })).rejects.toThrow(
      'Calibrate it again',
    );
  });

  it('refuses a lit dark frame and a clipped flat field', async () => {
    await expect(calibrateStation({ darkFrames: [await frame('a.png', () => 140)] })).rejects.toThrow(
      'a.png is not dark',
    );
    const request = { darkFrames: [await dark(1)], flatFields: [await frame('b.png', () => 255)] };
    await expect(calibrateStation(request)).rejects.toThrow('b.png is too dark or is clipped');
  });
});

it('analyses concurrent units on threads, and one bad file fails only its own unit', async () => {
  const files = await render({ defects: [{ kind: 'dark-dot', col: 5, row: 6, channel: 'B' }] });
  const photos = await Promise.all(files.map(save));
  const damaged = await Promise.all(replacing(files, 'red', bytesOf(files, 'red').subarray(0, 9000)).map(save));
  const progress: number[] = [];
  const [first, second, third] = await Promise.allSettled([
    analyzeUnit({ geometry: GEOMETRY, photos, onProgress: (fraction) => progress.push(fraction) }),
    analyzeUnit({ geometry: GEOMETRY, photos: damaged }),
    analyzeUnit({ geometry: GEOMETRY, photos }),
  ]);
  for (const result of [first, third])
    expect(result.status === 'fulfilled' && outcomeOf(result.value)).toEqual(['dark-dot 5 6 B']);
  expect(second).toMatchObject({ reason: { name: 'Refusal', code: 'photo-damaged', params: { name: 'red.jpg' } } });
  expect(progress).toEqual([1, 2, 3, 4, 5, 6, 7, 8].map((step) => step / 8));
});
