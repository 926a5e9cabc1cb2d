import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type Capture, isCaptureFile, isStrayFile, messageOf, parseCaptureFile, Refusal } from '@panelgate/contracts';
import type { PhotoFile } from '@panelgate/vision';
import { readJsonFile } from '../io/input.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such folder',
  ENOTDIR: "it is a file; give the folder that holds the unit's photos",
  EACCES: 'permission denied',
};

async function namesIn(folder: string): Promise<string[]> {
  try {
    return (await readdir(folder)).sort();
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new Refusal('invalid', 'unreadable-folder', `Cannot read ${folder}: ${cause}.`);
  }
}

/** A folder's photos, without strays and sub-folders, and what its capture files say. */
export async function readUnitFolder(folder: string): Promise<{ photos: PhotoFile[]; capture: Capture }> {
  const files: PhotoFile[] = [];
  for (const name of await namesIn(folder)) {
    const path = join(folder, name);
    // A broken link stays in, to be refused by name.
    if (!isStrayFile(name) && ((await stat(path).catch(() => null))?.isFile() ?? true)) files.push({ name, path });
  }
  const photos = files.filter(({ name }) => !isCaptureFile(name));
  if (photos.length === 0) throw new Refusal('invalid', 'no-photos', `${folder} holds no photos.`);
  const capture: Capture = {};
  for (const { name, path } of files.filter(({ name }) => isCaptureFile(name)))
    Object.assign(capture, parseCaptureFile(await readJsonFile(path), name));
  return { photos, capture };
}
