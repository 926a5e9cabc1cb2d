import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Finding } from '@panelgate/contracts';
import { quickCamera, renderUnit } from '@panelgate/simulator';
import { findModule } from '@panelgate/spec-db';
import type { NamedBytes } from './api-client.js';
import { HDA } from './lots.js';

const { geometry } = findModule(HDA);

/** Simulated photos of one HDA module with these defects, as the files of a unit's folder. */
export function photosOf(defects: object[], options: object = {}) {
  return renderUnit({ geometry, defects: defects as Finding[], camera: quickCamera(geometry), seed: 7, ...options });
}

export async function writeFolder(folder: string, files: NamedBytes[]) {
  await mkdir(folder, { recursive: true });
  for (const { name, bytes } of files) await writeFile(join(folder, name), bytes);
  return files.map(({ name }) => join(folder, name));
}

/** The same pictures as another unit's own files: a JPEG comment makes their bytes differ. */
export function ownPhotos(files: NamedBytes[], owner: string): NamedBytes[] {
  const text = Buffer.from(owner);
  const comment = Buffer.concat([Buffer.from([0xff, 0xfe, (text.length + 2) >> 8, (text.length + 2) & 0xff]), text]);
  return files.map(({ name, bytes }) => {
    const old = Buffer.from(bytes);
    const isJpeg = old[0] === 0xff && old[1] === 0xd8;
    return { name, bytes: isJpeg ? Buffer.concat([old.subarray(0, 2), comment, old.subarray(2)]) : bytes };
  });
}
