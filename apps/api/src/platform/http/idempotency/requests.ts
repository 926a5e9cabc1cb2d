import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@panelgate/contracts';
import type { Tx } from '../../database/database.js';

const KEPT_MS = 48 * 3_600_000;
const PATIENCE_MS = 10_000;
const POLL_MS = 100;

export interface FirstAnswer {
  httpStatus: number;
  answer: string;
}

/**
 * Takes the key and returns null, or returns the answer to the request that took it first. A key whose request never
 * finished stays taken: its work may have committed, and doing it twice is the one thing that must not happen.
 */
export async function claimKey(tx: Tx, id: string, fingerprint: string): Promise<FirstAnswer | null> {
  for (;;) {
    const data = { id, fingerprint, createdAt: new Date() };
    const { count } = await tx.idempotentRequest.createMany({ data, skipDuplicates: true });
    if (count === 1) return null;
    const first = await tx.idempotentRequest.findUnique({ where: { id } });
    if (!first) continue;
    if (first.fingerprint !== fingerprint) {
      throw new Refusal('conflict', 'idempotency-key-reused', 'This Idempotency-Key was used for a different request.');
    }
    const { httpStatus, answer } = first;
    if (httpStatus !== null && answer !== null) return { httpStatus, answer };
    if (Date.now() - first.createdAt.getTime() > PATIENCE_MS) {
      const message =
        'The first request with this Idempotency-Key is still running, or was cut off. Try again later, or check whether it took effect.';
      throw new Refusal('conflict', 'idempotency-key-busy', message);
    }
    await sleep(POLL_MS);
  }
}

export async function keepAnswer(tx: Tx, id: string, answer: FirstAnswer): Promise<void> {
  await tx.idempotentRequest.update({ where: { id }, data: answer });
}

export async function releaseKey(tx: Tx, id: string): Promise<void> {
  await tx.idempotentRequest.deleteMany({ where: { id } });
}

export async function forgetOldKeys(tx: Tx): Promise<void> {
  await tx.idempotentRequest.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - KEPT_MS) } } });
}
