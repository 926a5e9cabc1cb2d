import type { Procedure } from '@panelgate/contracts';
import { type InstrumentId, VirtualBench, type VirtualBenchOptions } from '@panelgate/simulator';
import { findModule, type ModuleSpec } from '@panelgate/spec-db';
import {
  type BenchConfig,
  benchSchema,
  type Dial,
  planPower,
  Rig,
  type RunOptions,
  runProcedure,
} from '../src/index.js';
import { VirtualClock } from '../src/testing/index.js';

export const ASI = findModule('ASI-T-500MA8F6-W');
export const DEM = findModule('DEM480272F1-TMH-PW-N');
export const ATM = findModule('ATM0500M27K');
export const HDA = findModule('HDA570C-G');
export const AFV = findModule('AFV800480A02-7.0N12NTN');

export const NO_PHOTOS: Procedure = { photos: false, optics: true, touch: true };
export const NO_JOURNAL = { begin: async () => {}, end: async () => {} };

function dialInMemory(bench: VirtualBench, id: InstrumentId): Dial {
  return async (events) => {
    const client = { send: (bytes: Buffer) => events.data(bytes), hangUp: () => events.closed('reset') };
    const receive = bench.ports[id].connect(client);
    if (!receive) throw new Error('ECONNREFUSED');
    return { write: receive, close: () => bench.ports[id].disconnect(client) };
  };
}

interface Options extends VirtualBenchOptions {
  serial?: string;
  edit?: (config: BenchConfig) => void;
  warmUpSpeed?: number;
}

/** The real drivers on the virtual instruments, with no socket between them and on a clock that never sleeps. */
export function benchInMemory(
  spec: ModuleSpec,
  { serial = 'unit', edit, warmUpSpeed = 6000, ...options }: Options = {},
) {
  const clock = new VirtualClock();
  const bench = new VirtualBench(spec, { now: () => clock.now(), ...options });
  const nest = bench.load(spec, serial);
  const config = benchSchema.parse(bench.config([spec]));
  edit?.(config);
  const connect = () =>
    new Rig(config, {
      clock,
      runProgram: bench.runProgram,
      dialOf: (connection) => dialInMemory(bench, (connection as { host: InstrumentId }).host),
      simulation: { warmUpSpeed },
    });
  const rig = connect();
  const stop = new AbortController();
  const run = (more: Partial<RunOptions> = {}) =>
    runProcedure(rig, planPower(spec, config), {
      procedure: NO_PHOTOS,
      signal: stop.signal,
      journal: NO_JOURNAL,
      ...more,
    });
  return { bench, nest, clock, config, rig, connect, stop, run };
}
