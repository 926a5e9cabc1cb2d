import { expect, it } from 'vitest';
import { Crash, ProcessPool } from '../src/isolation.js';

const SCRIPT = new URL('task-process.js', import.meta.url);

it('loses only the task that crashed, and reuses the processes that live', async () => {
  const pool = new ProcessPool<string, number>(SCRIPT, { size: 2, timeoutMs: 60_000, idleMs: 60_000 });
  const outcomes = await Promise.allSettled(['slow', 'crash', 'throw', 'quick'].map((task) => pool.run(task)));
  expect(outcomes).toMatchObject([
    { status: 'fulfilled' },
    { reason: expect.any(Crash) },
    { reason: { name: 'Error', message: 'thrown' } },
    { status: 'fulfilled' },
  ]);
  const pids = await Promise.all(Array.from({ length: 6 }, () => pool.run('quick')));
  expect(new Set(pids).size).toBe(2);
  pool.endIdle();
});

it('ends a task that hangs', async () => {
  const pool = new ProcessPool(SCRIPT, { size: 1, timeoutMs: 300, idleMs: 1 });
  await expect(pool.run('hang')).rejects.toThrow('it took more than 0.3 s');
});
