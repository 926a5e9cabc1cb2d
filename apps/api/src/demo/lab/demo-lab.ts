import { Injectable } from '@nestjs/common';
import { DEMO_CHAMBERS } from '@panelgate/simulator';
import type { Signer } from '../../identity/index.js';
import {
  addDowntime,
  applyProposal,
  concludeTest,
  DAY_MS,
  equipmentFieldsSchema,
  iso,
  type LabChange,
  LabChanges,
  proposePlan,
  saveEquipment,
  signReport,
} from '../../lab/index.js';
import { Changes, Database, Files, isDone, markDone } from '../../platform/index.js';
import { DemoSeeds } from '../demo-seeds.js';
import { acceptDemoLots } from './demo-lots.js';
import { LabStory } from './lab-story.js';

const OVEN = 'Life-test oven';
const EQUIPMENT = [
  ...DEMO_CHAMBERS.map((chamber) => ({ ...chamber, maxGapMinutes: chamber.name === OVEN ? 180 : 15 })),
  { name: 'Shaker', capability: { kind: 'shaker', slots: 10, maxHz: 2000, maxG: 100 } },
  { name: 'Drop tester', capability: { kind: 'drop-tester', maxHeightCm: 150 } },
  // Too weak for one datasheet's 12 kV, so that the plan has something it cannot place.
  { name: 'ESD gun', capability: { kind: 'esd-gun', maxKilovolts: 8 } },
];

type Chapter = (change: LabChange, signer: Signer, files: Files) => Promise<void>;

const equip: Chapter = async (change) => {
  for (const fields of EQUIPMENT) await saveEquipment(change, equipmentFieldsSchema.parse(fields));
};

const backlightLife: Chapter = async (change, signer, files) => {
  const story = new LabStory(change, 300);
  const stress = { kind: 'steady', temperatureC: 45, toleranceC: 3, humidity: null, hours: 6000 };
  const customTests = [{ title: 'Backlight life', stress, powered: true, samples: 10, readOutEveryHours: 1000 }];
  const {
    id,
    testIds: [testId = ''],
  } = await story.request('LK-0311', 270, { tests: [], customTests });
  const runId = await story.load(testId, OVEN);
  await story.hold(runId, 2);
  for (let hours = 1000; hours <= 6000; hours += 1000) {
    await story.hold(runId, 1000);
    if (hours === 6000) await story.unload(runId);
    await story.readOut(testId, undefined, Math.exp(-hours / 40_000));
  }
  await concludeTest(story.change, testId);
  await signReport(change, files, id, signer);
};

const dampHeatFailure: Chapter = async (change, signer, files) => {
  const story = new LabStory(change, 24);
  const tests = [{ id: 'damp-heat', samples: 10, readOutEveryHours: 80 }];
  const {
    id,
    testIds: [testId = ''],
  } = await story.request('LK-0748', 21, { purpose: 'periodic', tests });
  const runId = await story.load(testId, 'Climate chamber 1');
  const failsInRound = [0, 3, 0, 2, 0, 3, 1, 0, 0, 0];
  const line = (index: number) => ({ kind: 'line-defect', orientation: 'vertical', index: 40 + 23 * index }) as const;
  await story.hold(runId, 0.5);
  for (const round of [1, 2, 3]) {
    await story.hold(runId, 80);
    if (round === 3) await story.unload(runId);
    const hasFailed = (sample: number): boolean => failsInRound[sample]! > 0 && failsInRound[sample]! <= round;
    await story.readOut(testId, (sample) => (hasFailed(sample) ? { findings: [line(sample)] } : {}), 1 - 0.012 * round);
  }
  await concludeTest(story.change, testId);
  await signReport(change, files, id, signer, 'Line defects under damp heat suggest corroded bonds.');
};

const workInHand: Chapter = async (change) => {
  const story = new LabStory(change, 4);
  const { testIds } = await story.request('LK-0790', 32, { priority: 'high' });
  const [hotStorage = '', coldStorage = '', hotOperation = '', , , dampHeat = ''] = testIds;
  const runs = [
    await story.load(hotStorage, 'Hot and cold chamber'),
    await story.load(coldStorage, 'Climate chamber 1'),
    await story.load(dampHeat, 'Climate chamber 2'),
  ];
  for (const [index, runId] of runs.entries()) {
    const log = new LabStory(change, 4);
    await log.hold(runId, 52);
    await log.hold(runId, 3, index === 2 ? -9 : 0);
    await log.hold(runId, 41);
  }

  const today = new LabStory(change, 0.1);
  const esd = testIds.at(-1)!;
  const discharges = await today.load(esd, 'ESD gun');
  today.wait(0.3);
  await today.unload(discharges);
  await new LabStory(change, 0).prepare(hotOperation);
};

const backlog: Chapter = async (change) => {
  const story = new LabStory(change, 0);
  const { id } = await change.tx.labEquipment.findFirstOrThrow({ where: { name: 'Thermal shock chamber' } });
  const [from, to] = [15, 17].map((days) => iso(change.labNow.getTime() + days * DAY_MS));
  await addDowntime(change, id, { kind: 'calibration', from, to });
  await story.request('LK-0802', 45, {});
  await story.request('LK-0805', 38, { purpose: 'periodic' });
  await applyProposal(change, await proposePlan(change.tx, change.labNow));
};

/** A lab with a signed past, runs in its chambers, and a backlog. */
@Injectable()
export class DemoLab {
  constructor(
    private readonly seeds: DemoSeeds,
    private readonly changes: Changes,
    private readonly lab: LabChanges,
    private readonly database: Database,
    private readonly files: Files,
  ) {
    seeds.add('lab', 35, (stopping) => this.seed(stopping));
  }

  /** Each chapter commits with its own mark, so an interrupted seed goes on where it stopped. */
  async seed(stopping: AbortSignal): Promise<void> {
    await acceptDemoLots(this.database, this.changes, this.seeds);
    const actor = await this.seeds.actor('lab');
    for (const [name, chapter] of Object.entries({ equip, backlightLife, dampHeatFailure, workInHand, backlog })) {
      const key = `demo-seed:lab:${name}`;
      if (stopping.aborted) return;
      if (await isDone(this.database, key)) continue;
      await this.lab.run(actor, async (change) => {
        await chapter(change, actor, this.files);
        await markDone(change.tx, key);
      });
    }
  }
}
