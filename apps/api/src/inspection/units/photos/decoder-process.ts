import { serveTasks } from '@panelgate/backbone/isolation';
import { type PhotoFile, pictureToSharp, readPhoto, readPhotoHeader } from '@panelgate/vision';

export interface DecoderTask {
  file: PhotoFile;
  make: 'check' | 'preview' | 'full';
}

const PREVIEW_PIXELS = 1600;

serveTasks(async ({ file, make }: DecoderTask): Promise<Buffer> => {
  if (make === 'check') return readPhotoHeader(file).then(() => Buffer.alloc(0));
  const image = pictureToSharp(await readPhoto(file));
  // Without chroma subsampling, so that a sub-pixel keeps its colour.
  if (make === 'full') return image.jpeg({ quality: 92, chromaSubsampling: '4:4:4' }).toBuffer();
  return image
    .resize(PREVIEW_PIXELS, PREVIEW_PIXELS, { fit: 'inside', withoutEnlargement: true })
    .jpeg({ quality: 82 })
    .toBuffer();
});
