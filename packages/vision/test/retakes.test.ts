import { LIT_PATTERNS, RETAKE_MESSAGES } from '@panelgate/contracts';
import { captureOf, type RenderedFile, renderPhoto } from '@panelgate/simulator';
import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { bytesOf, CAMERA, GEOMETRY, inspect, outcomeOf, photograph, render, replacing } from './bench.js';

let good: RenderedFile[];
beforeAll(async () => {
  good = await render();
});

/** Another file with the same picture. */
const again = (pattern: string, files = good) => sharp(bytesOf(files, pattern)).png().toBuffer();

describe('a capture that cannot tell', () => {
  it.each([
    ['defocus', 'green: out-of-focus'],
    ['clipping', 'green: clipped'],
    ['cut-off', 'green: cut-off'],
    ['wrong-pattern', 'green: wrong-pattern'],
  ] as const)('is refused for %s, with no findings', async (spoil, expected) => {
    const analysis = await photograph({ spoil, defects: [{ kind: 'dark-dot', col: 60, row: 40, channel: 'R' }] });
    expect(outcomeOf(analysis)[0]).toBe(expected);
  });

  it('names the one photo that is blurred', async () => {
    const blurred = bytesOf(await render({ spoil: 'defocus' }), 'blue');
    expect(outcomeOf(await inspect(replacing(good, 'blue', blurred)))).toEqual(['blue: out-of-focus']);
  });

  it('loses no bright dot to a black photo that is blurred, or of a panel switched off', async () => {
    const defects = [{ kind: 'bright-dot', col: 60, row: 40, channel: 'R' } as const];
    const files = await render({ defects });
    for (const black of [
      await renderPhoto({ geometry: GEOMETRY, camera: CAMERA, seed: 1, defects, spoil: 'defocus', pattern: 'black' }),
      await again('sidelight'),
    ]) {
      expect(outcomeOf(await inspect(replacing(files, 'black', black)))).toEqual(['bright-dot 60 40 R']);
    }
  });

  it('says how many camera pixels are needed', async () => {
    const { retake } = await photograph({ camera: { ...CAMERA, width: 340, height: 240 } });
    expect(retake[0]).toMatchObject({ code: 'too-few-pixels', params: { found: expect.closeTo(2.45, 0), needed: 3 } });
    expect(retake[0]!.reason).toMatch(/has 2\.\d camera pixels to a display pixel and needs 3\. Move closer/);
  });

  it.each([
    ['shape', { ...GEOMETRY, rows: 60 }, 'green: wrong-shape'],
    ['grid', { columns: 96, rows: 64, pitchXMm: 0.25, pitchYMm: 0.25 }, 'green: wrong-grid'],
    ['finer grid', { columns: 132, rows: 88, pitchXMm: 0.2, pitchYMm: 0.2 }, 'green: wrong-grid'],
  ])("notices another module's %s", async (_, geometry, expected) => {
    expect(outcomeOf(await inspect(good, { geometry }))[0]).toBe(expected);
  });

  it.each([
    ['black', 'white'],

    ['gray', 'white'],
    ['white', 'red'],
    ['red', 'blue'],
    ['sidelight', 'gray'],
  ])('notices a %s photo that shows %s', async (pattern, shown) => {
    const analysis = await inspect(replacing(good, pattern, await again(shown)), {
      capture: { exposureMs: { ...CAMERA.exposureMs, gray: pattern === 'gray' ? 10 : 25 } },
    });
    expect(outcomeOf(analysis)).toEqual([`${pattern}: wrong-pattern`]);
  });

  it("tells a mono camera's white from a primary by the stripes", async () => {
    const mono = await render({ camera: { ...CAMERA, mono: true } });
    expect(outcomeOf(await inspect(replacing(mono, 'red', await again('white', mono))))).toEqual([
      'red: wrong-pattern',
    ]);
  });

  it('notices a missing pattern, a file used twice, two files for a pattern, and another size', async () => {
    const smaller = await sharp(bytesOf(good, 'gray')).resize(600).toBuffer();
    const files = replacing(replacing(good, 'blue', bytesOf(good, 'red')), 'gray', smaller).filter(
      ({ name }) => name !== 'black.jpg',
    );
    const analysis = await inspect([...files, { name: 'white (2).png', bytes: await again('white') }]);
    expect(outcomeOf(analysis)).toEqual([
      'black: photo-missing',
      'white: pattern-twice',
      'blue: same-file',
      'gray: size-differs',
    ]);
    expect(analysis.retake[2]!.reason).toBe('blue.jpg is the same file as red.jpg. Photograph the blue pattern.');
  });

  it('asks for more light on a working panel that is underexposed', async () => {
    const dim = await Promise.all(
      good.map(async ({ name, bytes }) => ({ name, bytes: await sharp(bytes).linear(0.13).png().toBuffer() })),
    );
    expect(outcomeOf(await inspect(dim))[0]).toBe('green: too-dark');
  });

  it('asks for every pattern where there is no photo, each with a message of the catalogue', async () => {
    const { retake } = await inspect([]);
    expect(retake.map(({ pattern }) => pattern)).toEqual(LIT_PATTERNS);
    expect(retake[0]!.reason).toBe(RETAKE_MESSAGES['photo-missing'].replaceAll('{pattern}', 'black'));
  });
});

describe('a dead panel', () => {
  it.each(['black', 'white'] as const)('that stays %s is no-display, with or without exposures', async (shows) => {
    const files = await render({ defects: [{ kind: 'no-display', look: { shows } }] });
    expect(outcomeOf(await inspect(files))).toEqual(['no-display']);
    expect(outcomeOf(await inspect(files, { capture: captureOf(CAMERA) }))).toEqual(['no-display']);
  });

  it('is not blamed for a lens cap', async () => {
    const capped = sharp({ create: { width: 640, height: 480, channels: 3, background: '#000' } });
    const files = await Promise.all(
      good.map(async ({ name }, index) => ({ name, bytes: await capped.jpeg({ quality: 80 + index }).toBuffer() })),
    );
    expect(outcomeOf(await inspect(files))).toEqual(['sidelight: nothing-seen']);
  });
});
