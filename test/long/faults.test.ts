import { expect, it } from 'vitest';
import { runFaults } from '../../bench/faults/run-faults.js';
import { hasTool } from '../support/redis.js';

it.runIf(hasTool('redis-server'))(
  'loses nothing and counts nothing twice through one of each fault',
  async () => {
    const result = await runFaults({ seed: 1, faults: 6, queue: 'redis', workers: 1, ownDisk: false });
    expect(result).toMatchObject({ problems: [], retried: 0 });
    expect(Object.keys(result.faults)).toHaveLength(6);
  },
  400_000,
);
