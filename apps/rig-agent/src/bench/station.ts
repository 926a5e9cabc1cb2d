import type { BenchStatus } from '@panelgate/contracts';
import {
  type BenchConfig,
  benchSchema,
  describeStranded,
  makeSafe,
  planPower,
  type PowerPlan,
  Rig,
  sentenceOf,
} from '@panelgate/rig';
import type { VirtualBench } from '@panelgate/simulator';
import { BUILT_IN_MODULES, moduleKey, type ModuleSpec } from '@panelgate/spec-db';
import { claimSupplies } from './claim.js';
import type { Journal } from './journal.js';

/** Thirty minutes pass in one and a half seconds. */
const VIRTUAL_WARM_UP_SPEED = 1200;

/** A bench that this process owns: real, or virtual behind the same drivers. */
export interface Station {
  rig: Rig;
  /** For the unit that is now in the fixture. */
  planFor(spec: ModuleSpec, serial: string): PowerPlan;
  close(): Promise<void>;
}

export async function openStation(config: BenchConfig): Promise<Station> {
  const rig = new Rig(config);
  const release = await claimSupplies(config);
  return { rig, planFor: (spec) => planPower(spec, config), close: () => rig.close().finally(release) };
}

export async function openVirtualStation(): Promise<Station & { bench: VirtualBench }> {
  const simulator = await import('@panelgate/simulator');
  const [first] = BUILT_IN_MODULES;
  if (!first) throw new Error('There is no module to wire the virtual bench for.');
  const bench = await new simulator.VirtualBench(first).listen();
  const configFor = (specs: readonly ModuleSpec[]): BenchConfig => benchSchema.parse(bench.config(specs));
  const simulation = { warmUpSpeed: VIRTUAL_WARM_UP_SPEED };
  const rig = new Rig(configFor(BUILT_IN_MODULES), { runProgram: bench.runProgram, simulation });
  return {
    bench,
    rig,
    planFor(spec, serial) {
      bench.load(spec, serial);
      return planPower(spec, configFor([spec]));
    },
    close: () => rig.close().finally(() => bench.close()),
  };
}

/** Switches everything off, in the order of any run that a crash cut short. Gives what may still be live. */
export async function secure({ rig }: Station, journal: Journal, log: (line: string) => void): Promise<string[]> {
  const event = (target: string, _action: string, reason?: string): void => {
    if (reason) log(`${target} is not confirmed off: ${reason}`);
  };
  const stranded = await makeSafe(rig, await journal.unfinished(), { event });
  if (stranded.length === 0) await journal.end().catch(() => undefined);
  return describeStranded(stranded);
}

/** A plant's own module is checked when a run brings its data. */
export function describeFixtures(config: BenchConfig): BenchStatus['fixtures'] {
  return config.fixtures.map(({ module }) => {
    const spec = BUILT_IN_MODULES.find(({ id }) => moduleKey(id) === moduleKey(module));
    try {
      return { module: spec?.id ?? module, warnings: spec ? planPower(spec, config).warnings : [] };
    } catch (error) {
      return { module: spec?.id ?? module, warnings: [sentenceOf(error)] };
    }
  });
}
