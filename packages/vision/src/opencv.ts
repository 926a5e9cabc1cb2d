import { createRequire } from 'node:module';
import type * as OpenCvModule from '@techstark/opencv-js';

export type OpenCv = Omit<typeof OpenCvModule, 'default'>;
export type Mat = OpenCvModule.Mat;

let loading: Promise<OpenCv> | undefined;

/** Loads OpenCV's WebAssembly on first use, once for each thread. */
export function loadOpenCv(): Promise<OpenCv> {
  loading ??= new Promise((resolve) => {
    const cv = createRequire(import.meta.url)('@techstark/opencv-js') as OpenCv & {
      then?: (ready: () => void) => void;
    };
    if (!cv.then) return resolve(cv);
    cv.then(() => {
      // The module is a thenable that resolves to itself, which a promise would follow for ever.
      delete cv.then;
      resolve(cv);
    });
  });
  return loading;
}

/** Runs `work`, then frees all that it passed to `keep`: OpenCV's heap has no garbage collector. */
export function withMats<Result>(
  work: (keep: <Owned extends { delete(): void }>(owned: Owned) => Owned) => Result,
): Result {
  const kept: { delete(): void }[] = [];
  try {
    return work((owned) => {
      kept.push(owned);
      return owned;
    });
  } finally {
    for (const owned of kept) owned.delete();
  }
}
