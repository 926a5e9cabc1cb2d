import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import pg from 'pg';
import { ApiConfig } from './config.js';
import type { Tx } from './database/database.js';
import { Scheduler } from './scheduler.js';
import type { Touched } from './touched.js';

/** Says that something changed, never what: the listener asks again, with its own permissions. */
export interface LiveEvent extends Partial<Touched> {
  subject: string;
  id: string;
  /** Frequent, like a rail's voltage: only pages that watch this subject react. */
  quiet?: boolean;
}

const CHANNEL = 'panelgate_live';
const RECONNECT_MS = 2000;

/** Reaches every API process when the transaction commits. Audited changes announce themselves. */
export async function announce(tx: Tx, event: LiveEvent): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, ${JSON.stringify(event)})`;
}

@Injectable()
export class Live implements OnModuleDestroy {
  private readonly listeners = new Set<(event: LiveEvent) => void>();
  private client: pg.Client | undefined;
  private closed = false;

  constructor(
    private readonly config: ApiConfig,
    scheduler: Scheduler,
  ) {
    scheduler.every(RECONNECT_MS, 'live updates', () => this.connect());
  }

  /** Returns the way to stop listening. */
  subscribe(listener: (event: LiveEvent) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  async onModuleDestroy(): Promise<void> {
    this.closed = true;
    await this.client?.end();
  }

  private publish(event: LiveEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  private async connect(): Promise<void> {
    if (this.client || this.closed) return;
    const client = new pg.Client({ connectionString: this.config.services.databaseUrl, keepAlive: true });
    this.client = client;
    client.on('error', (error) => this.config.logger.warn({ err: error }, 'live updates lost the database'));
    client.on('end', () => (this.client = undefined));
    client.on('notification', ({ payload }) => this.publish(JSON.parse(payload ?? '') as LiveEvent));
    await client.connect();
    await client.query(`LISTEN ${CHANNEL}`);
    // Anything may have changed while nobody listened.
    this.publish({ subject: 'everything', id: '' });
  }
}
