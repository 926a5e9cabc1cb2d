import type { ModuleSpec } from '@panelgate/spec-db';
import { BENCH_CAMERA } from '../panel/index.js';
import { Darkroom } from './darkroom.js';
import { VirtualDp832 } from './dp832.js';
import { VirtualE36312a } from './e36312a.js';
import { type EmittedLight, virtualBm7a, virtualCa410 } from './meters.js';
import { Nest } from './nest.js';
import type { Terminal } from './panel-monitor.js';
import { VirtualPGenerator } from './pattern-generator.js';
import { Port } from './port.js';
import { type ProgramHost, virtualPrograms } from './programs.js';
import type { ScpiSupply } from './scpi-supply.js';
import { VirtualSpd3303x } from './spd3303x.js';
import { VirtualUnit } from './unit.js';
import { SUPPLY_IDS, type SupplyId, wiringFor } from './wiring.js';

export const INSTRUMENT_IDS = [...SUPPLY_IDS, 'meter', 'patterns'] as const;
export type InstrumentId = (typeof INSTRUMENT_IDS)[number];

const MODELS = { rigol: 'dp832', keysight: 'e36312a', siglent: 'spd3303x' };

export interface VirtualBenchOptions {
  now?: () => number;
  meter?: 'ca-410' | 'bm-7a';
  render?: ProgramHost['render'];
}

/** Three supplies, a meter, a pattern generator, a camera, and a fixture that takes any module. */
export class VirtualBench {
  readonly supplies: Record<SupplyId, ScpiSupply>;
  readonly ports: Record<InstrumentId, Port>;
  private loaded: Nest;
  private readonly now: () => number;
  private readonly darkroom = new Darkroom();
  private readonly programs: ReturnType<typeof virtualPrograms>;
  private readonly servers = new Map<InstrumentId, Awaited<ReturnType<Port['serve']>>>();

  constructor(
    spec: ModuleSpec,
    private readonly options: VirtualBenchOptions = {},
  ) {
    const now = (this.now = options.now ?? (() => performance.now()));
    const generator = new VirtualPGenerator(now);
    const see = (): EmittedLight => this.nest.lightOf(generator.showing);
    this.supplies = {
      rigol: new VirtualDp832(now),
      keysight: new VirtualE36312a(now),
      siglent: new VirtualSpd3303x(now),
    };
    this.ports = {
      rigol: new Port(this.supplies.rigol, now),
      keysight: new Port(this.supplies.keysight, now),
      siglent: new Port(this.supplies.siglent, now),
      meter: new Port(options.meter === 'bm-7a' ? virtualBm7a(see) : virtualCa410(see), now),
      patterns: new Port(generator, now),
    };
    this.programs = virtualPrograms({
      nest: () => this.nest,
      showing: () => generator.showing,
      render: options.render ?? ((request) => this.darkroom.render(request)),
    });
    this.loaded = this.load(spec, 'first');
  }

  get nest(): Nest {
    return this.loaded;
  }

  /** Puts another unit in the fixture, wired for its module. */
  load(spec: ModuleSpec, serial: string): Nest {
    const terminals = new Map<string, Terminal>();
    for (const [target, { supply, channel: number, reversed }] of Object.entries(wiringFor(spec))) {
      const channel = this.supplies[supply].channels[number - 1];
      const isControllable = (): boolean => this.ports[supply].hears && channel?.fault !== 'stuck-on';
      if (channel) terminals.set(target, { channel, reversed, isControllable });
    }
    for (const channel of Object.values(this.supplies).flatMap(({ channels }) => channels)) channel.load = undefined;
    this.loaded = new Nest(new VirtualUnit(spec, serial), terminals, this.now);
    return this.loaded;
  }

  /** Opens a loopback port for each instrument. */
  async listen(): Promise<this> {
    for (const id of INSTRUMENT_IDS) this.servers.set(id, await this.ports[id].serve());
    return this;
  }

  /** Until it listens, an instrument's host is its id, for a caller that connects in memory. */
  addressOf(id: InstrumentId): { host: string; port?: number } {
    const server = this.servers.get(id);
    return server ? { host: '127.0.0.1', port: server.port } : { host: id };
  }

  /** The `bench` part of a rig file, with a fixture for each of these modules: the instruments that have a port. */
  wiredConfig(specs: readonly ModuleSpec[]): Record<'supplies' | 'fixtures' | 'patterns' | 'meter', object> {
    const calibrationDue = `${new Date().getFullYear() + 1}-12-31`;
    return {
      supplies: SUPPLY_IDS.map((id) => ({ id, model: MODELS[id], connection: this.addressOf(id), calibrationDue })),
      fixtures: specs.map((spec) => ({ module: spec.id, outputs: wiringFor(spec) })),
      patterns: { model: 'pgenerator', connection: this.addressOf('patterns'), settleMs: 30 },
      meter: { model: this.options.meter ?? 'ca-410', connection: this.addressOf('meter'), calibrationDue },
    };
  }

  /** The same, with the instruments that are programs and need `runProgram`. */
  config(specs: readonly ModuleSpec[]): Record<string, object> {
    const wired = this.wiredConfig(specs);
    return {
      ...wired,
      meter: { ...wired.meter, aim: ['meter-stage', '{xMm}', '{yMm}'] },
      camera: {
        model: 'rpicam-still',
        encoding: 'jpg',
        exposureMs: BENCH_CAMERA.exposureMs,
        sidelight: { on: ['sidelight', 'on'], off: ['sidelight', 'off'] },
      },
      touch: { bus: 1 },
    };
  }

  /** Takes the place of the operating system for the camera, the touch bus, the meter's stage and the lamp. */
  readonly runProgram = async ([name = '', ...args]: readonly string[]): Promise<string> => {
    const program = this.programs[name];
    if (!program) throw new Error(`The virtual bench has no program ${name}.`);
    return program(args);
  };

  async close(): Promise<void> {
    await Promise.all([this.darkroom.close(), ...[...this.servers.values()].map((server) => server.close())]);
    this.servers.clear();
  }
}
