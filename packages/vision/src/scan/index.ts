export type { ScanMark, ScanMarkKind } from './marks.js';
export { drawScan } from './overlay.js';
export { type Scan, scanPhoto } from './scan-photo.js';
