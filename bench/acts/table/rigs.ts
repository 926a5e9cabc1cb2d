import { unstartedRecord } from '@panelgate/rig';
import type { Acts, Move, Turn } from '../act.js';
import { MODULE } from '../flaws.js';
import { isTried, post, someSerial } from './moves.js';

const STOPPED = { code: 'agent-stopped', message: 'Stopped.', params: {} } as const;
const PROCEDURE = { photos: false, optics: true, touch: false };

function measured(value: number, result: string): object {
  const luminance = { quantity: 'luminance', value, unit: 'cd/m²', min: 400, class: 'major', section: '4.1', result };
  return { outcome: result, cause: undefined, readings: [luminance] };
}

const RESULTS = {
  bright: measured(450, 'pass'),
  dim: measured(300, 'fail'),
  short: { outcome: 'error', cause: { code: 'over-current', message: 'A short.', params: { target: 'VCC' } } },
  stopped: { outcome: 'aborted' },
};

function result({ plant, lot, pick }: Turn, runId: string, serial: string): Move {
  const name = pick(['bright', 'bright', 'dim', 'dim', 'short', 'stopped']);
  const unstarted = unstartedRecord({ module: MODULE, simulated: false, procedure: PROCEDURE, cause: STOPPED });
  const form = new FormData();
  form.append(
    'files',
    new Blob([JSON.stringify({ runId, record: { ...unstarted, ...RESULTS[name] } })]),
    'record.json',
  );
  return {
    by: plant.inspectors[0],
    what: `${serial} ${runId} ${name}`,
    send: () => plant.rig.agent.send('/agent/results', form),
    repeatable: 'ever',
    taken: () => lot.goods.claim(serial, name === 'dim' ? ['dim'] : [], runId),
  };
}

export const RIGS: Acts = {
  'start a run': {
    weight: 4,
    async plan(turn) {
      const { plant, lot, any } = turn;
      if (!isTried(turn, 'record')) return undefined;
      const serial = any(lot.goods.claims.filter(({ flaw }) => flaw === 'dim'))?.serial ?? someSerial(turn, 0.4);
      await plant.rig.report();
      const body = { lotId: lot.id, serial, procedure: PROCEDURE, repeat: true };
      return {
        ...post(plant.inspectors[0], `/rigs/${plant.rig.id}/runs`, body),
        offer: { act: 'record' },
        async taken(answer) {
          await plant.rig.report();
          lot.underWay.run.push(() => result(turn, (answer.body as { id: string }).id, serial));
        },
      };
    },
  },
  'deliver a result': {
    weight: 6,
    plan: ({ lot: { underWay }, random }) => underWay.run.splice(Math.floor(random() * underWay.run.length), 1)[0]?.(),
  },
};
