import { mkdir } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { type Analysis, messageOf, type PanelGeometry, Refusal } from '@panelgate/contracts';
import type { PhotoFile } from '@panelgate/vision';

const PICTURE = /\.(jpe?g|png|webp|tiff?)$/i;

/** Where each folder's overlay goes: `out` itself for one unit and a picture's name, else a file in that folder. */
export function overlayPaths(out: string, folders: string[]): string[] {
  if (PICTURE.test(out) && folders.length === 1) return [out];
  const names = folders.map((folder) => basename(resolve(folder)));
  return names.map((name, index) => {
    const unique = names.indexOf(name) === index ? name : `${name}-${index + 1}`;
    return PICTURE.test(out)
      ? out.replace(PICTURE, (extension) => `-${unique}${extension}`)
      : join(out, `${unique}.jpg`);
  });
}

export async function writeOverlay(
  path: string,
  analysis: Analysis,
  photos: PhotoFile[],
  geometry: PanelGeometry,
): Promise<void> {
  if (
    photos.some(
      (photo) => resolve(photo.path) === resolve(path) && analysis.photos.some(({ name }) => name === photo.name),
    )
  ) {
    throw new Refusal(
      'invalid',
      'overlay-over-photo',
      `The overlay would replace the photo ${path}. Name another file.`,
    );
  }
  const { drawFindings } = await import('@panelgate/vision/overlay');
  const image = await drawFindings(analysis, photos, geometry);
  try {
    await mkdir(dirname(path), { recursive: true });
    await image?.toFile(path);
  } catch (error) {
    throw new Refusal('invalid', 'unwritable-file', `Cannot write ${path}: ${messageOf(error).split('\n')[0]}`);
  }
}
