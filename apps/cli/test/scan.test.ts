import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { placementOf, quickCamera, renderPhoto } from '@panelgate/simulator';
import { readPhoto } from '@panelgate/vision';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { panelgate } from './run-cli.js';

const geometry = { columns: 60, rows: 40, pitchXMm: 0.2, pitchYMm: 0.2 };
const clean = { geometry, camera: quickCamera(geometry), seed: 2, pattern: 'white' as const, defects: [] };
let folder: string;
let specked: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'panelgate-scan-'));
  specked = join(folder, 'specked.jpg');
  const defects = [{ kind: 'foreign-material' as const, xMm: 4, yMm: 5, lengthMm: 0.3, widthMm: 0.3 }];
  await writeFile(specked, await renderPhoto({ ...clean, defects }));
  await writeFile(join(folder, 'SN 7_WHITE.jpg'), await renderPhoto(clean));
});
afterAll(() => rm(folder, { recursive: true }));

test('gives a mark in photo pixels, and boxes it in the overlay', async () => {
  const overlay = join(folder, 'out', 'marks.png');
  const { code, stdout } = await panelgate(['scan', specked, '--pattern', 'white', '--json', '--overlay', overlay]);
  const scan = JSON.parse(stdout);
  expect(code).toBe(1);
  expect(scan).toMatchObject({ usable: true, reason: null, marks: [{ kind: 'dark' }] });
  const [x, y, width, height] = scan.marks[0].box;
  const [trueX, trueY] = placementOf(clean).toPhoto(20, 25);
  expect(Math.hypot(x + width / 2 - trueX, y + height / 2 - trueY)).toBeLessThan(2);
  const drawn = await readPhoto({ name: 'overlay', path: overlay });
  const onFrame = 3 * ((y - 4) * drawn.width + x);
  expect(drawn.width).toBe(clean.camera.width);
  expect(drawn.data[onFrame]! - drawn.data[onFrame + 1]!).toBeGreaterThan(60);
});

test("takes the pattern from the photo's name, and exits 0 when it is clean", async () => {
  expect(await panelgate(['scan', join(folder, 'SN 7_WHITE.jpg')])).toMatchObject({ code: 0, stdout: 'No marks.\n' });
});

test('asks for a retake of the wrong pattern', async () => {
  const { code, stdout } = await panelgate(['scan', specked, '--pattern', 'red']);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^Retake: The colour/);
});

test('refuses bad input in one line, and leaves the photo as it was', async () => {
  const bytes = await readFile(specked);
  const cut = join(folder, 'cut.jpg');
  await writeFile(cut, bytes.subarray(0, bytes.length / 2));
  for (const [args, cause] of [
    [[specked, '--pattern', 'plaid'], /^error: "plaid" is not a pattern.*\n$/],
    [[cut, '--pattern', 'white'], /^error: .*cut\.jpg is damaged.*\n$/],
    [[specked, '--pattern', 'white', '--overlay', specked], /^error: The overlay would replace.*\n$/],
  ] as const) {
    expect(await panelgate(['scan', ...args])).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
  }
  expect((await readFile(specked)).equals(bytes)).toBe(true);
});
