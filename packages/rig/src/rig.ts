import type { LitPattern } from '@panelgate/contracts';
import type { Camera } from './cameras/camera.js';
import { commandCamera, gphoto2Camera, rpicamCamera } from './cameras/still-programs.js';
import { v4l2Camera } from './cameras/v4l2.js';
import { folderCamera } from './cameras/watched-folder.js';
import { type Clock, systemClock } from './clock.js';
import type { BenchConfig } from './config/bench.js';
import type { CameraConfig, MeterConfig, PatternsConfig } from './config/instruments.js';
import { InstrumentFault } from './fault.js';
import { Bm7a, BM7A_LINE } from './meters/bm7a.js';
import { Ca410, CA410_LINE } from './meters/ca410.js';
import type { Meter } from './meters/meter.js';
import { Spotread } from './meters/spotread.js';
import { BrowserPatterns } from './patterns/browser.js';
import { Framebuffer } from './patterns/framebuffer.js';
import { PGenerator, PGENERATOR_PORT } from './patterns/pgenerator.js';
import { PATTERN_COLOURS, type PatternSource, type Resolution } from './patterns/source.js';
import { type RunProgram, runProgram } from './programs.js';
import { SUPPLY_MODELS } from './supplies/models.js';
import { Supply } from './supplies/supply.js';
import type { Connection, ConnectionDefaults } from './transport/connection.js';
import { dialOf } from './transport/dial.js';
import { Link } from './transport/link.js';

const SIGNAL_DEADLINE_MS = 3000;

/** The world outside the process. No rig file can change these; the virtual bench and tests do. */
export interface Surroundings {
  clock?: Clock;
  dialOf?: typeof dialOf;
  runProgram?: RunProgram;
  /** Marks every record as simulated. */
  simulation?: { warmUpSpeed: number };
}

/** A bench's instruments. Nothing is connected until it is used. */
export class Rig {
  readonly clock: Clock;
  readonly run: RunProgram;
  readonly patterns: PatternSource;
  /** Absent too where readings are typed in. */
  readonly meter: Meter | undefined;
  readonly camera: Camera | undefined;
  private readonly supplies = new Map<string, Supply>();

  constructor(
    readonly config: BenchConfig,
    readonly surroundings: Surroundings = {},
  ) {
    this.clock = surroundings.clock ?? systemClock;
    this.run = surroundings.runProgram ?? runProgram;
    for (const supply of config.supplies) {
      const link = this.linkTo(supply.id, supply.connection, { port: SUPPLY_MODELS[supply.model].port });
      this.supplies.set(supply.id, new Supply(supply, link));
    }
    this.patterns = this.openPatterns(config.patterns);
    this.meter = config.meter && this.openMeter(config.meter);
    this.camera = config.camera && this.openCamera(config.camera);
  }

  supply(id: string): Supply {
    const supply = this.supplies.get(id);
    if (!supply) throw new InstrumentFault(id, 'unreachable', 'it is no longer in the rig file.');
    return supply;
  }

  /** Returns once the panel has had time to show it. */
  async show(pattern: LitPattern, resolution: Resolution, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    await this.patterns.fill(PATTERN_COLOURS[pattern], resolution);
    await this.clock.sleep(this.config.patterns.settleMs, signal);
  }

  /** Switches the video signals where no supply does. A rig with no means to has been warned. */
  async setSignal(on: boolean): Promise<void> {
    const { signal } = this.config.patterns;
    if (signal) await this.run(on ? signal.on : signal.off, { deadlineMs: SIGNAL_DEADLINE_MS });
    else await this.patterns.setSignal?.(on);
  }

  async close(): Promise<void> {
    const instruments = [...this.supplies.values(), this.patterns, this.meter];
    await Promise.all(instruments.map(async (instrument) => instrument?.close()));
  }

  private linkTo(name: string, connection: Connection, defaults: ConnectionDefaults): Link {
    return new Link(name, (this.surroundings.dialOf ?? dialOf)(connection, defaults), this.clock);
  }

  private openPatterns(config: PatternsConfig): PatternSource {
    if (config.model === 'framebuffer') return new Framebuffer(config);
    if (config.model === 'browser') return new BrowserPatterns(config.host, config.port);
    return new PGenerator(this.linkTo('patterns', config.connection, { port: PGENERATOR_PORT }));
  }

  private openMeter(config: MeterConfig): Meter | undefined {
    if (config.model === 'typed') return undefined;
    if (config.model === 'spotread') return new Spotread(config.command, this.run);
    if (config.model === 'bm-7a') return new Bm7a(this.linkTo('meter', config.connection, BM7A_LINE));
    return new Ca410(this.linkTo('meter', config.connection, CA410_LINE));
  }

  private openCamera(config: CameraConfig): Camera {
    switch (config.model) {
      case 'gphoto2':
        return gphoto2Camera(config, this.run);
      case 'v4l2':
        return v4l2Camera(config, this.run);
      case 'rpicam-still':
        return rpicamCamera(config, this.run);
      case 'command':
        return commandCamera(config, this.run);
      case 'folder':
        return folderCamera(config, this.run);
    }
  }
}
