import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Finding } from '@panelgate/contracts';
import { captureOf, plantDefects, renderUnit, type SimulatedCamera, truthOf } from '@panelgate/simulator';
import { BUILT_IN_MODULES } from '@panelgate/spec-db';
import type { UnitRequest } from '@panelgate/vision/analyze';

export interface BenchUnit extends UnitRequest {
  planted: Finding[];
}

const CACHE = fileURLToPath(new URL('../../../.cache/bench-vision/', import.meta.url));
const RENDERER = fileURLToPath(new URL('panel/', import.meta.resolve('@panelgate/simulator')));
const FAULTS_A_UNIT = 8;

/** Rendering takes far longer than analysis, so photos are kept for as long as the renderer and the request are the same. */
async function folderFor(request: object): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify(request));
  for (const name of (await readdir(RENDERER)).sort()) hash.update(await readFile(join(RENDERER, name)));
  return join(CACHE, hash.digest('hex').slice(0, 16));
}

/** Takes the built-in modules in turn. Every third unit has only dust on it. */
export async function renderSet(
  name: string,
  camera: SimulatedCamera,
  count: number,
  setSeed: number,
): Promise<BenchUnit[]> {
  const units: BenchUnit[] = [];
  for (let index = 0; index < count; index++) {
    const { geometry } = BUILT_IN_MODULES[index % BUILT_IN_MODULES.length]!;
    const seed = 10_000 * setSeed + index;
    const defects = plantDefects(geometry, seed, { kinds: ['dust'], count: index % 3 === 2 ? 0 : FAULTS_A_UNIT });
    const request = { geometry, defects, camera, seed };
    const folder = await folderFor(request);
    // It is written last, so it marks a folder as whole.
    if (!existsSync(join(folder, 'capture.json'))) {
      console.error(`Rendering ${name} unit ${index + 1} of ${count}`);
      await mkdir(folder, { recursive: true });
      for (const file of await renderUnit(request)) await writeFile(join(folder, file.name), file.bytes);
    }
    const photos = (await readdir(folder))
      .filter((file) => file.endsWith('.jpg'))
      .map((file) => ({ name: file, path: join(folder, file) }));
    units.push({ geometry, photos, capture: captureOf(camera), planted: truthOf(defects) });
  }
  return units;
}
