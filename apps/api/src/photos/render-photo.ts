import { pictureToSharp, readPhoto } from '@panelgate/vision';
import type { Files } from '../core/files.js';

const PREVIEW_PIXELS = 1600;

/** An upright JPEG that any browser or PDF can show, whatever the camera saved. */
export async function renderPhoto(
  files: Files,
  { name, hash }: { name: string; hash: string },
  size: 'preview' | 'full',
): Promise<Buffer> {
  const image = pictureToSharp(await files.withPaths([hash], ([path = '']) => readPhoto({ name, path })));
  // Without chroma subsampling, so that a sub-pixel keeps its colour.
  if (size === 'full') return image.jpeg({ quality: 92, chromaSubsampling: '4:4:4' }).toBuffer();
  return image
    .resize(PREVIEW_PIXELS, PREVIEW_PIXELS, { fit: 'inside', withoutEnlargement: true })
    .jpeg({ quality: 82 })
    .toBuffer();
}
