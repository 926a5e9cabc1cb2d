import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { type Prisma, PrismaClient } from '../../generated/prisma/client.js';

export * from '../../generated/prisma/client.js';

/** The database, or a transaction on it. */
export type Tx = Prisma.TransactionClient;

const POOL_SIZE = 12;

/** Prisma loads a row's relations side by side, even on a transaction's one connection, which pg has deprecated. */
class TurnTakingClient extends pg.Client {
  private turn: Promise<unknown> = Promise.resolve();

  constructor(config?: pg.ClientConfig) {
    super(config);
    // A lost connection also rejects the query in flight, which is where it is handled.
    this.on('error', () => undefined);
    const query = this.query.bind(this) as (...args: unknown[]) => unknown;
    const inTurn = (...args: unknown[]): unknown => {
      // The pool passes a callback, and has the connection to itself.
      if (typeof args.at(-1) === 'function') return query(...args);
      const answer = this.turn.then(() => query(...args));
      this.turn = answer.catch(() => undefined);
      return answer;
    };
    this.query = inTurn as pg.Client['query'];
  }
}

export class Database extends PrismaClient {
  constructor(url: string) {
    // Prisma sends times without a zone, so the session must be in UTC whatever the server's default.
    const options = '-c timezone=UTC';
    super({ adapter: new PrismaPg({ connectionString: url, max: POOL_SIZE, options, Client: TurnTakingClient }) });
  }
}

/** For a Json column. Prisma's own type refuses interfaces and optional fields. */
export function toJson(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}

/** Makes transactions that share `name` take turns, until this one ends. */
export async function lockNamed(tx: Tx, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
