import type { LitPattern, PointMm } from '@panelgate/contracts';
import type { Terminal } from './panel-monitor.js';
import { PanelMonitor } from './panel-monitor.js';
import type { EmittedLight } from './meters.js';
import { VirtualTouchScreen } from './touch-screen.js';
import type { VirtualUnit } from './unit.js';

const DARK: EmittedLight = { luminance: 0, x: 0.3333, y: 0.3333 };

/** A unit in the fixture, wired to its supplies. */
export class Nest {
  readonly monitor: PanelMonitor;
  readonly touchScreen: VirtualTouchScreen;
  /** Where the meter looks. */
  aim: PointMm;

  constructor(
    readonly unit: VirtualUnit,
    readonly terminals: ReadonlyMap<string, Terminal>,
    now: () => number,
  ) {
    const { activeWidthMm, activeHeightMm } = unit.spec.geometry;
    this.aim = { xMm: activeWidthMm / 2, yMm: activeHeightMm / 2 };
    this.monitor = new PanelMonitor(unit.spec, terminals, now);
    this.touchScreen = new VirtualTouchScreen(unit);
    for (const [target, { channel }] of terminals) {
      channel.load = {
        drawAt: (volts, limitAmps) => unit.drawAt(target, volts, limitAmps),
        wasSet: (quantity, value) => this.monitor.wasSet(target, quantity, value),
        switched: (on, commanded) => this.monitor.switched(target, on, commanded),
      };
    }
  }

  get liveTargets(): string[] {
    return [...this.terminals].filter(([, { channel }]) => channel.on).map(([target]) => target);
  }

  get isLit(): boolean {
    return this.liveTargets.length === this.terminals.size;
  }

  /** Bare LEDs shine in step with their current. */
  lightOf(pattern: LitPattern): EmittedLight {
    if (!this.isLit) return DARK;
    const { drive, currentMa } = this.unit.spec.backlight;
    const amps = this.terminals.get('backlight')?.channel.measure().amps ?? 0;
    const light = this.unit.lightAt(pattern, this.aim);
    return { ...light, luminance: light.luminance * (drive === 'current' ? (amps * 1000) / currentMa.typ : 1) };
  }
}
