// `npm run record-format [-- NAME]` plays the scenes in formats/scenes on a new plant, and keeps its backup and the API's
// answers in test/formats/NAME. Every later release must open the one and still give the other. NAME is the version.
import { existsSync } from 'node:fs';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { backUp } from '@panelgate/api/operations';
import { startEmbeddedDatabase } from '@panelgate/backbone';
import { readAnswers } from './formats/answers.js';
import { Refused } from './formats/client.js';
import { floorOf } from './formats/floor.js';
import { PASSWORD, startPlant } from './formats/plant.js';
import { withWebhook } from './formats/receiver.js';
import { MISSTEPS, SOUND_WORK } from './formats/scenes/index.js';
import { ROOT } from './setup.js';
import { readJson } from './workspaces.js';

const target = join(ROOT, 'test', 'formats', process.argv[2] ?? readJson('package.json').version);
if (existsSync(target)) {
  console.error(`${target} is recorded already. Raise the version, or give another name.`);
  process.exit(2);
}

/** @param {import('./formats/plant.js').Plant} plant */
async function playScenes(plant) {
  for (const scene of [...MISSTEPS, ...SOUND_WORK]) {
    try {
      await scene(floorOf(plant, `Supplier of ${scene.name}`));
      console.log(`${scene.name}: played`);
    } catch (error) {
      if (!(error instanceof Refused && MISSTEPS.includes(scene))) throw error;
      console.log(`${scene.name}: refused with ${error.code} at ${error.message}`);
    }
  }
}

/** @param {import('@panelgate/backbone').Services} services */
async function record(services) {
  const plant = await startPlant(services);
  try {
    await withWebhook(plant, () => playScenes(plant));
    const answers = await readAnswers(plant.admin);
    await backUp(services, join(target, 'backup'), false);
    const text = JSON.stringify({ username: 'admin', password: PASSWORD, answers });
    // One answer to a line, so that grep finds a lot by its number.
    await writeFile(join(target, 'answers.json'), `${text.replace(/"\/[^"]+":[{[]/g, '\n$&')}\n`);
  } finally {
    await plant.stop();
  }
}

const dataDir = await mkdtemp(join(tmpdir(), 'panelgate-format-'));
await chmod(dataDir, 0o755);
const database = await startEmbeddedDatabase(dataDir, ['fsync=off']);
try {
  await record({ databaseUrl: database.url, dataDir });
  console.log(`Wrote ${target}`);
} finally {
  await database.stop();
  await rm(dataDir, { recursive: true });
}
