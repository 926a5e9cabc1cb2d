import { type Services, withConnection } from '@panelgate/backbone';
import { Redis } from 'ioredis';

/** Loses this plant's jobs, on whichever backend the run uses. */
export async function wipeQueue({ databaseUrl, redisUrl, redisPrefix }: Services) {
  if (!redisUrl) {
    await withConnection(databaseUrl, (client) => client.query('DELETE FROM bullmq.job'));
    return;
  }
  const redis = new Redis(redisUrl);
  await redis.del(await redis.keys(`${redisPrefix}:*`));
  redis.disconnect();
}
