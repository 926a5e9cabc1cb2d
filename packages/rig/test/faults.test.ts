import { seededRandom } from '@panelgate/contracts';
import { CHANNEL_FAULTS, INSTRUMENT_IDS, LINK_FAULTS, SUPPLY_IDS, wiringFor } from '@panelgate/simulator';
import { BUILT_IN_MODULES, type ModuleSpec } from '@panelgate/spec-db';
import { expect, test } from 'vitest';
import { RigFault } from '../src/index.js';
import { benchInMemory } from './bench.js';

type SetUp = ReturnType<typeof benchInMemory>;

interface Fault {
  name: string;
  inject(setUp: SetUp): void;
  /** It takes rails down by itself, or puts one beyond reach, so that no program could keep the order. */
  forces?: boolean;
  /** A run may come through it unharmed. */
  passing?: boolean;
}

const ONE_EXCHANGE = ['reset', 'garbled-reply', 'lost-reply'];

function faultsFor(spec: ModuleSpec): Fault[] {
  const wiring = Object.entries(wiringFor(spec));
  const supplies = SUPPLY_IDS.filter((id) => wiring.some(([, { supply }]) => supply === id));
  const channelOf = ({ nest }: SetUp, target: string) => nest.terminals.get(target)!.channel;
  return [
    { name: 'abort', inject: ({ stop }) => stop.abort(new RigFault('stopped', 'Stopped.')) },
    ...INSTRUMENT_IDS.flatMap((id): Fault[] => [
      ...LINK_FAULTS.map((fault) => ({
        name: `${id} ${fault}`,
        inject: ({ bench }: SetUp) => bench.ports[id].inject(fault),
        forces: supplies.some((supply) => supply === id) && (fault === 'unplugged' || fault === 'hung'),
        passing: ONE_EXCHANGE.includes(fault),
      })),
      { name: `${id} away for 2 s`, inject: ({ bench }) => bench.ports[id].inject('unplugged', 2000) },
    ]),
    ...supplies.map((id): Fault => ({
      name: `${id} loses mains`,
      forces: true,
      inject({ bench }) {
        bench.ports[id].inject('unplugged');
        for (const channel of bench.supplies[id].channels) channel.switchTo(false, false);
      },
    })),
    ...wiring.flatMap(([target]): Fault[] => [
      ...CHANNEL_FAULTS.map((fault) => ({
        name: `${target} ${fault}`,
        inject: (setUp: SetUp) => void (channelOf(setUp, target).fault = fault),
        forces: fault === 'stuck-on',
      })),
      { name: `${target} trips`, inject: (setUp) => channelOf(setUp, target).trip(), forces: true },
      {
        name: `${target} knob turned while off`,
        inject(setUp) {
          if (!channelOf(setUp, target).on) channelOf(setUp, target).volts = 5.2;
        },
      },
    ]),
  ];
}

/** Runs with the fault injected just before the wire's `at`th command. */
async function runWith(spec: ModuleSpec, optics: boolean, fault?: Fault, at = -1) {
  const setUp = benchInMemory(spec);
  let commands = 0;
  let injectedAt = NaN;
  for (const port of Object.values(setUp.bench.ports)) {
    port.onCommand = () => {
      if (commands++ !== at) return;
      injectedAt = setUp.clock.now();
      fault?.inject(setUp);
    };
  }
  const stepEnds: number[] = [];
  const { record } = await setUp.run({
    procedure: { photos: false, optics, touch: false },
    observer: { event: ({ action }) => action !== 'warm' && stepEnds.push(commands) },
  });
  return { ...setUp, record, stepEnds, injectedAt };
}

test.each(BUILT_IN_MODULES)(
  'every fault at every step of $id ends safely',
  async (spec) => {
    const random = seededRandom(5);
    // The meter joins only the runs in which it is the one to fail, which spares a third of the time.
    const [withMeter, withoutMeter] = [await runWith(spec, true), await runWith(spec, false)];
    expect(withMeter.nest.monitor.breaches).toEqual([]);
    // Setting limits, each step up, the measurements, and each step down.
    expect(withoutMeter.stepEnds.length).toBe(2 * spec.powerSequence.on.length + 2);

    const problems: string[] = [];
    const outcomes = new Set<string>();
    for (const fault of faultsFor(spec)) {
      const optics = fault.name.startsWith('meter');
      const clean = optics ? withMeter : withoutMeter;
      for (const [step, end] of clean.stepEnds.entries()) {
        const start = clean.stepEnds[step - 1] ?? 0;
        const at = start + Math.floor(random() * (end - start));
        const { record, nest, clock, injectedAt } = await runWith(spec, optics, fault, at);
        const complain = (what: string) => problems.push(`${fault.name} at command ${at}: ${what}`);
        outcomes.add(record.outcome);
        if (Number.isNaN(injectedAt)) complain('never injected');
        for (const breach of nest.monitor.breaches) if (!(breach.forced && fault.forces)) complain(breach.message);
        for (const target of nest.liveTargets) {
          const isNamed = record.stranded.some((output) => output.startsWith(`${target} (`));
          if (!isNamed || record.outcome !== 'error') complain(`${target} is live, and the record does not say so`);
          if (!fault.forces || nest.terminals.get(target)!.isControllable()) complain(`${target} was left on`);
        }
        if (record.outcome === 'fail') complain('a good unit was failed');
        if (fault.passing && record.stranded.length > 0) complain('one bad exchange locked the rig');
        if (clock.now() - injectedAt > 45_000) complain(`it took ${clock.now() - injectedAt} ms to end`);
      }
    }
    expect(problems.slice(0, 20)).toEqual([]);
    expect([...outcomes]).toEqual(expect.arrayContaining(['aborted', 'error', 'review']));
  },
  300_000,
);
