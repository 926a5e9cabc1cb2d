export { MAX_PHOTO_BYTES, MAX_PHOTO_PIXELS, type PhotoFile, type Picture } from './files/picture.js';
export { type PhotoHeader, pictureToSharp, readPhoto, readPhotoHeader } from './files/read-photo.js';
export { drawFindings } from './overlay/draw-findings.js';
export * from './scan/index.js';
