import { randomUUID } from 'node:crypto';
import { RigFault, runProcedure } from '@panelgate/rig';
import { openVirtualStation } from '@panelgate/rig-agent';
import { clientOf, formOf } from './client.js';
import { SPEC } from './module.js';

/** @typedef {import('./client.js').Json} Json */

const PROCEDURE = { photos: false, optics: true, touch: false };
const NO_JOURNAL = { begin: () => Promise.resolve(), end: () => Promise.resolve() };

/**
 * What the real procedure records of a virtual unit. A serial that ends in `-dim` or `-short` has that flaw.
 * @param {string} serial
 * @param {AbortSignal} signal
 */
async function measure(serial, signal) {
  const station = await openVirtualStation();
  const options = { procedure: PROCEDURE, signal, journal: NO_JOURNAL };
  const { record } = await runProcedure(station.rig, station.planFor(SPEC, serial), options).finally(() =>
    station.close(),
  );
  return record;
}

/**
 * Registers a rig and plays its agent, so that a scene decides when a result arrives, and whether it counts as real.
 * @param {import('./floor.js').Floor} floor
 * @param {string} name
 * @param {{ simulated?: boolean }} [options]
 */
export async function connectBench({ url, admin, inspector }, name, { simulated = false } = {}) {
  const { id, token } = await admin.post('/rigs', { name });
  const agent = clientOf(url, { authorization: `Bearer ${token}` });
  const fixtures = [{ module: SPEC.id, warnings: [] }];
  const bench = { state: 'idle', simulated, fixtures, instruments: [], rails: [], events: [], stranded: [] };
  // A waiting parcel keeps the server from closing a run as lost.
  const state = { bootId: randomUUID(), taken: 0, bench, spool: { waiting: 1, refused: 0 } };

  async function takeCommands() {
    const { commands } = await agent.post('/agent/report', state);
    state.taken = commands.at(-1)?.number ?? state.taken;
    await agent.post('/agent/report', state);
  }

  /** @type {(lot: Json, serial: string, fields?: object) => Promise<Json>} */
  async function start(lot, serial, fields) {
    await takeCommands();
    const run = await inspector.post(`/rigs/${id}/runs`, { lotId: lot.id, serial, procedure: PROCEDURE, ...fields });
    await takeCommands();
    return run;
  }

  /**
   * @param {Json} run
   * @param {{ panel?: string, photos?: Parameters<typeof formOf>[0], signal?: AbortSignal }} [options] `panel` is the
   *   serial of the virtual unit in the fixture
   */
  async function deliver(run, { panel = run.serial, photos = [], signal = new AbortController().signal } = {}) {
    const record = { ...(await measure(panel, signal)), simulated };
    const bytes = JSON.stringify({ runId: run.id, record });
    await agent.post('/agent/results', formOf([{ name: 'record.json', bytes }, ...photos]));
    return inspector.get(`/rig-runs/${run.id}`);
  }

  /** @param {Json} run */
  async function stop(run) {
    await inspector.post(`/rigs/${id}/stop`);
    return deliver(run, { signal: AbortSignal.abort(new RigFault('stopped', 'Stopped by an operator.')) });
  }

  /** @type {(lot: Json, serial: string) => Promise<Json>} */
  const run = async (lot, serial) => deliver(await start(lot, serial));

  return { start, deliver, stop, run };
}
