import { parentPort } from 'node:worker_threads';
import { type PhotoRequest, renderPhoto } from '../panel/index.js';

// A failure is left unhandled on purpose: it ends this thread, and the darkroom hears of it.
parentPort?.on('message', ({ ticket, request }: { ticket: number; request: PhotoRequest }) => {
  void renderPhoto(request).then((bytes) => parentPort?.postMessage({ ticket, bytes }));
});
