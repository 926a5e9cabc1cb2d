import { Injectable } from '@nestjs/common';
import { messageOf } from '@panelgate/contracts';
import type { z } from 'zod';
import { ApiConfig } from './config.js';
import { Database } from './database/database.js';
import { type ScheduledJob, Scheduler } from './scheduler.js';

export interface OutboxTopic<Payload> {
  name: string;
  schema: z.ZodType<Payload>;
}

interface Leased {
  id: bigint;
  payload: unknown;
  attempts: number;
}

const POLL_MS = 2000;
const BATCH = 10;
/** After this, another process takes a message over from one that died. */
const LEASE_SECONDS = 30;
const MAX_BACKOFF_SECONDS = 300;

/** Runs the work that committed changes asked for. Each topic has its own loop, so a slow one holds up no other. */
@Injectable()
export class Outbox {
  private readonly loops: ScheduledJob[] = [];

  constructor(
    private readonly database: Database,
    private readonly scheduler: Scheduler,
    private readonly config: ApiConfig,
  ) {}

  /** The handler must be safe to repeat. When it throws, it is tried again later, for as long as it takes. */
  handle<Payload>(topic: OutboxTopic<Payload>, handler: (payload: Payload) => Promise<void>): void {
    const drain = async (stopping: AbortSignal): Promise<void> => {
      while (!stopping.aborted) {
        const batch = await this.lease(topic.name);
        await Promise.all(
          batch.map((message) => this.deliver(message, () => handler(topic.schema.parse(message.payload)))),
        );
        if (batch.length < BATCH) return;
      }
    };
    this.loops.push(this.scheduler.every(POLL_MS, topic.name, drain));
  }

  wake(): void {
    for (const loop of this.loops) loop.wake();
  }

  private lease(topic: string): Promise<Leased[]> {
    const now = new Date();
    return this.database.$queryRaw<Leased[]>`
      WITH due AS (
        SELECT id FROM "OutboxMessage" WHERE topic = ${topic} AND "dueAt" <= ${now}
        ORDER BY id LIMIT ${BATCH} FOR UPDATE SKIP LOCKED)
      UPDATE "OutboxMessage" m SET attempts = attempts + 1, "dueAt" = ${new Date(now.getTime() + LEASE_SECONDS * 1000)}
      FROM due WHERE m.id = due.id RETURNING m.id, m.payload, m.attempts`;
  }

  private async deliver({ id, attempts }: Leased, run: () => Promise<void>): Promise<void> {
    try {
      await run();
      await this.database.outboxMessage.deleteMany({ where: { id } });
    } catch (error) {
      this.config.logger.warn({ err: error, attempts }, 'outbox message failed');
      const dueAt = new Date(Date.now() + Math.min(2 ** attempts, MAX_BACKOFF_SECONDS) * 1000);
      await this.database.outboxMessage.updateMany({ where: { id }, data: { dueAt, lastError: messageOf(error) } });
    }
  }
}
