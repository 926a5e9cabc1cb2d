import { parentPort } from 'node:worker_threads';
import { Refusal } from '@panelgate/contracts';
import { inspectUnit, type UnitPhotos } from './inspect-unit.js';
import type { ThreadMessage } from './messages.js';

function send(message: ThreadMessage): void {
  parentPort?.postMessage(message);
}

/** Any error but a refusal ends the thread, and reaches the pool as that. */
async function answer(unit: UnitPhotos): Promise<void> {
  try {
    send({ type: 'done', analysis: await inspectUnit(unit, (fraction) => send({ type: 'progress', fraction })) });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    send({ type: 'refused', kind: error.kind, code: error.code, message: error.message, params: error.params });
  }
}

parentPort?.on('message', (unit: UnitPhotos) => void answer(unit));
