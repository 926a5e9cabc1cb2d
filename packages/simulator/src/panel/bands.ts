import { setImmediate } from 'node:timers/promises';

const PIXELS_PER_BAND = 400_000;

/** Works through a frame row by row, and lets the event loop run every few milliseconds. */
export async function eachRow(frame: { width: number; height: number }, work: (y: number) => void): Promise<void> {
  const rowsPerBand = Math.ceil(PIXELS_PER_BAND / frame.width);
  for (let y = 0; y < frame.height; y++) {
    work(y);
    if ((y + 1) % rowsPerBand === 0) await setImmediate();
  }
}
