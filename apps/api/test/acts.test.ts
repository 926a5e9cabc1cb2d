import { afterAll, expect, it } from 'vitest';
import { playActs } from '../../../bench/acts/play.js';
import { ACTS } from '../../../bench/acts/table/index.js';
import { scratchDir } from '../../../test/support/scratch.js';
import { emptyDatabase } from './support/plant.js';

const scratch = await scratchDir();
afterAll(scratch.remove);

it('loses no defect and no panel through random acts of every kind', { timeout: 400_000 }, async () => {
  const counts = await playActs(
    { databaseUrl: await emptyDatabase(), dataDir: scratch.path },
    { seed: 1, acts: 200, atMost: 600 },
  );
  expect(Object.keys(ACTS).filter((name) => !counts.get(name)?.taken)).toEqual([]);
});
