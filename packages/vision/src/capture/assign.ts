import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import {
  isCaptureFile,
  isStrayFile,
  LIT_PATTERNS,
  type PanelGeometry,
  type Pattern,
  patternOfFileName,
  PATTERNS,
  Refusal,
  type Retake,
  retakeOf,
} from '@panelgate/contracts';
import type { PhotoFile } from '../files/picture.js';
import { type PhotoHeader, readPhotoHeader } from '../files/read-photo.js';
import { proposePatterns } from './propose.js';
import { isLinearByDefault } from './survey.js';

export interface Shot {
  file: PhotoFile;
  pattern: Pattern;
  header: PhotoHeader;
  proposed: boolean;
}

/** A unit has seven photos. With far more, proposing patterns would only be guessing. */
const MOST_UNNAMED = 12;

async function digestOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

/** Equal for files with the same bytes. Only files of the same length are read. */
async function identitiesOf(files: PhotoFile[]): Promise<Map<PhotoFile, string>> {
  const sizes = await Promise.all(files.map(async ({ path }) => (await stat(path)).size));
  const identities = files.map(async (file, index) => {
    const unique = sizes.filter((size) => size === sizes[index]).length === 1;
    return [file, unique ? String(sizes[index]) : await digestOf(file.path)] as const;
  });
  return new Map(await Promise.all(identities));
}

async function isPhoto(file: PhotoFile): Promise<boolean> {
  try {
    await readPhotoHeader(file);
    return true;
  } catch (error) {
    if (error instanceof Refusal && error.code === 'photo-unknown-format') return false;
    throw error;
  }
}

/** Of several files named for one pattern, those that can be read: a camera may save a raw file beside each JPEG. */
async function readable(files: PhotoFile[]): Promise<{ file: PhotoFile; header: PhotoHeader }[]> {
  const results = await Promise.allSettled(files.map(async (file) => ({ file, header: await readPhotoHeader(file) })));
  const read = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  const errors = results.flatMap((result): unknown[] => (result.status === 'rejected' ? [result.reason] : []));
  const isTwin = (error: unknown): boolean =>
    error instanceof Refusal && ['photo-raw', 'photo-heic', 'photo-unknown-format'].includes(error.code);
  const fatal = errors.find((error) => read.length === 0 || !isTwin(error));
  if (fatal) throw fatal;
  return read;
}

async function proposedShots(
  files: PhotoFile[],
  shots: Shot[],
  geometry: PanelGeometry,
  linear: boolean | undefined,
): Promise<Shot[]> {
  const unnamed: PhotoFile[] = [];
  for (const file of files.length > MOST_UNNAMED ? [] : files) if (await isPhoto(file)) unnamed.push(file);
  if (unnamed.length === 0) return [];
  const named = new Map(shots.map(({ pattern, file }) => [pattern, file]));
  const { sixteenBits } = await readPhotoHeader(unnamed[0]!);
  const proposals = await proposePatterns(unnamed, named, geometry, linear ?? isLinearByDefault(sixteenBits));
  return Promise.all(
    [...proposals].map(async ([pattern, file]) => ({
      file,
      pattern,
      header: await readPhotoHeader(file),
      proposed: true,
    })),
  );
}

/** Which file stands for which pattern, and what is missing or doubled. */
export async function assignPatterns(
  photos: PhotoFile[],
  geometry: PanelGeometry,
  linear: boolean | undefined,
): Promise<{ shots: Shot[]; retake: Retake[] }> {
  const files = photos
    .filter(({ name }) => !isStrayFile(name) && !isCaptureFile(name))
    .sort((a, b) => a.name.length - b.name.length || (a.name < b.name ? -1 : 1));
  const named: Shot[] = [];
  for (const pattern of PATTERNS) {
    const found = await readable(files.filter(({ name }) => patternOfFileName(name) === pattern));
    named.push(...found.map((photo) => ({ ...photo, pattern, proposed: false })));
  }
  const lacking = (among: Shot[]): Pattern[] =>
    LIT_PATTERNS.filter((pattern) => !among.some((shot) => shot.pattern === pattern));
  const unnamed = files.filter(({ name }) => patternOfFileName(name) === null);
  const all =
    lacking(named).length > 0 ? [...named, ...(await proposedShots(unnamed, named, geometry, linear))] : named;

  const identities = await identitiesOf(all.map(({ file }) => file));
  const retake = lacking(all).map((pattern) => retakeOf(pattern, 'photo-missing'));
  const shots: Shot[] = [];
  for (const shot of all) {
    const twin = shots.find(({ file }) => identities.get(file) === identities.get(shot.file));
    const rival = shots.find(({ pattern }) => pattern === shot.pattern);
    const { name } = shot.file;
    if (rival && rival !== twin) retake.push(retakeOf(shot.pattern, 'pattern-twice', { name, other: rival.file.name }));
    if (rival) continue;
    if (twin) retake.push(retakeOf(shot.pattern, 'same-file', { name, other: twin.file.name }));
    shots.push(shot);
  }
  const sizeOf = ({ header }: Shot): string => `${header.width} ${header.height}`;
  const sharing = (shot: Shot): number => shots.filter((other) => sizeOf(other) === sizeOf(shot)).length;
  const [usual] = shots.toSorted((a, b) => sharing(b) - sharing(a));
  retake.push(
    ...shots.filter((shot) => sizeOf(shot) !== sizeOf(usual!)).map(({ pattern }) => retakeOf(pattern, 'size-differs')),
  );
  return { shots, retake };
}
