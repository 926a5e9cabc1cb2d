import { expect, it } from 'vitest';
import { systemActor } from '../src/core/actor.js';
import { signSimulatedLot, simulateLot } from '../src/suppliers/demo/simulate-lot.js';
import { STORIES } from '../src/suppliers/demo/stories.js';
import { startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('quality-engineer');

it('catches the demo plant’s drifting supplier by the real rules', { timeout: 600_000 }, async () => {
  const story = STORIES.find(({ driftsFrom }) => driftsFrom !== undefined);
  const signer = await plant.database.user.findFirstOrThrow();
  for (let index = 0; index < story.lots; index++) {
    const at = new Date(Date.now() - (story.lots - index) * story.daysApart * 86_400_000);
    const ship = async (change) =>
      signSimulatedLot(change, (await simulateLot(change, story, index)).id, signer, index === story.conceded);
    await plant.changes.run(systemActor('Demo'), ship, at);
  }
  const [score] = (await engineer.get('/reports/suppliers')).suppliers;
  expect(score).toMatchObject({
    lots: { conceded: 1, rejected: 2, open: 0 },
    defective: Object.values(story.faults).flat().length,
    severity: 'tightened',
    trend: { change: 'worse' },
  });
  await expect
    .poll(async () => (await engineer.get('/supplier-warnings')).items.map(({ kind }) => kind).sort())
    .toEqual(['falling-capability', 'out-of-control', 'recurring-position']);
});
