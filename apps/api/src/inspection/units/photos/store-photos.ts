import { notStored, type StoredFile } from '@panelgate/backbone';
import {
  type Capture,
  decodeUnicode,
  isCaptureFile,
  isStrayFile,
  parseCaptureFile,
  parseJson,
  Refusal,
} from '@panelgate/contracts';
import type { Files } from '../../../platform/index.js';
import { checkPhoto } from './render-photo.js';

export interface IncomingFile {
  name: string;
  content: AsyncIterable<Uint8Array> | Uint8Array;
}

export type StoredPhoto = StoredFile & { name: string };

/** The files of a unit's folder, safely on disk. */
export interface PhotoSet {
  photos: StoredPhoto[];
  capture?: Capture | undefined;
}

const MAX_CAPTURE_BYTES = 2 ** 20;

/** Stores one photo, and refuses from its header what is no photo or too large a one. */
export async function storePhoto(files: Files, { name, content }: IncomingFile): Promise<StoredPhoto> {
  return { name, ...(await files.put(content, (path) => checkPhoto({ name, path }))) };
}

async function readCapture({ name, content }: IncomingFile): Promise<Capture> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of content instanceof Uint8Array ? [content] : content) {
    bytes += chunk.length;
    if (bytes > MAX_CAPTURE_BYTES)
      throw new Refusal('too-large', 'file-too-large', `${name} is over the limit of 1 MB.`, { name, megabytes: 1 });
    chunks.push(chunk);
  }
  return parseCaptureFile(parseJson(decodeUnicode(Buffer.concat(chunks), name), name), name);
}

/** Stores a unit's folder, leaving out what systems and people drop into one. */
export async function storePhotos(
  files: Files,
  incoming: AsyncIterable<IncomingFile> | IncomingFile[],
): Promise<PhotoSet> {
  const set: PhotoSet = { photos: [] };
  for await (const file of incoming) {
    if (isStrayFile(file.name)) continue;
    if (isCaptureFile(file.name)) set.capture = { ...set.capture, ...(await readCapture(file)) };
    else set.photos.push(await storePhoto(files, file));
  }
  if (set.photos.length === 0)
    throw new Refusal('invalid', 'no-photos', "The upload holds no photos. Send the files of a unit's folder.");
  return set;
}

/** A record must not point at a photo that nobody stored. */
export async function assertPhotosStored(files: Files, hashes: (string | null)[] = []): Promise<void> {
  for (const hash of new Set(hashes)) if (hash && !(await files.storedAt(hash))) throw notStored(hash);
}
