import { messageOf, Refusal } from '@panelgate/contracts';
import { Redis } from 'ioredis';
import { withConnection } from './postgres/connect.js';

const REDIS_TIMEOUT_MS = 5000;

/** Names the host alone: the URL may hold a password. */
function hostOf(url: string, variable: string, protocols: string[]): string {
  const parsed = URL.canParse(url) ? new URL(url) : null;
  if (parsed && protocols.includes(parsed.protocol)) return parsed.host;
  throw new Refusal(
    'invalid',
    'bad-service-url',
    `${variable} must look like ${protocols[0]}//user:password@host:port.`,
  );
}

function causeOf(error: unknown): string {
  return messageOf(error instanceof AggregateError ? error.errors[0] : error);
}

export async function assertDatabaseReachable(url: string): Promise<void> {
  const host = hostOf(url, 'DATABASE_URL', ['postgresql:', 'postgres:']);
  try {
    await withConnection(url, (client) => client.query('SELECT 1'));
  } catch (error) {
    const advice = 'Start it, correct DATABASE_URL, or unset it to use the embedded database.';
    throw new Refusal(
      'unavailable',
      'database-unreachable',
      `Cannot reach the database at ${host} (${causeOf(error)}). ${advice}`,
    );
  }
}

export async function assertRedisReachable(url: string): Promise<void> {
  const host = hostOf(url, 'REDIS_URL', ['redis:', 'rediss:']);
  const timeouts = { connectTimeout: REDIS_TIMEOUT_MS, commandTimeout: REDIS_TIMEOUT_MS };
  const redis = new Redis(url, { lazyConnect: true, retryStrategy: () => null, ...timeouts });
  // connect() itself only says that the connection closed.
  let cause: unknown;
  redis.on('error', (error) => (cause ??= error));
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    const advice = 'Start it, correct REDIS_URL, or unset it to queue on Postgres.';
    throw new Refusal(
      'unavailable',
      'redis-unreachable',
      `Cannot reach Redis at ${host} (${causeOf(cause ?? error)}). ${advice}`,
    );
  } finally {
    redis.disconnect();
  }
}
