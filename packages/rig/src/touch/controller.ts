import type { Touch } from '@panelgate/spec-db';
import type { Clock } from '../clock.js';
import type { TouchConfig } from '../config/instruments.js';
import { garbled, InstrumentFault } from '../fault.js';
import type { RunProgram } from '../programs.js';

const NAME = 'touch controller';
const DEADLINE_MS = 2000;
const REGISTERS = { status: 0x01, resolution: 0x04 };
const READY = [0x00, 0x04];
const READY_TRIES = 20;
const RETRY_MS = 10;
const VALID = 0x80;

export interface TouchPoint {
  x: number;
  y: number;
}

/** The first byte holds the top three bits of both. */
function pointOf([high = 0, xLow = 0, yLow = 0]: readonly number[]): TouchPoint {
  return { x: ((high & 0x70) << 4) | xLow, y: ((high & 0x07) << 8) | yLow };
}

function hex(value: number): string {
  return `0x${value.toString(16).padStart(2, '0')}`;
}

/** A Sitronix-style controller, read through i2ctransfer. */
export class TouchController {
  constructor(
    private readonly config: TouchConfig,
    private readonly touch: Touch,
    private readonly run: RunProgram,
    private readonly clock: Clock,
  ) {}

  /** Waits until it is ready, and gives its resolution. It may not answer at all while it starts. */
  async start(signal: AbortSignal): Promise<TouchPoint> {
    for (let tries = 1; ; tries++) {
      try {
        const [status = 0xff] = await this.read(REGISTERS.status, 1, signal);
        if (!READY.includes(status)) throw new InstrumentFault(NAME, 'refused', `its status stays ${hex(status)}.`);
        break;
      } catch (error) {
        if (tries === READY_TRIES) throw error;
        await this.clock.sleep(RETRY_MS, signal);
      }
    }
    const resolution = pointOf(await this.read(REGISTERS.resolution, 3, signal));
    if (resolution.x === 0 || resolution.y === 0) throw new InstrumentFault(NAME, 'garbled', 'it has no resolution.');
    return resolution;
  }

  /** Counted by their valid flags, since the layout of the finger count is not documented. */
  async contacts(signal: AbortSignal): Promise<TouchPoint[]> {
    const { firstRegister, fingers, bytesPerFinger } = this.touch;
    const bytes = await this.read(firstRegister, fingers * bytesPerFinger, signal);
    const slots = Array.from({ length: fingers }, (_, slot) => bytes.slice(slot * bytesPerFinger));
    return slots.filter(([high = 0]) => high & VALID).map(pointOf);
  }

  private async read(register: number, count: number, signal: AbortSignal): Promise<number[]> {
    const transfer = ['-y', String(this.config.bus), `w1@${hex(this.touch.i2cAddress)}`, hex(register), `r${count}`];
    const reply = await this.run([...this.config.command, ...transfer], { deadlineMs: DEADLINE_MS, signal });
    const words = reply.trim().split(/\s+/);
    if (words.length !== count || !words.every((word) => /^0x[\da-f]{2}$/i.test(word))) {
      throw garbled(NAME, hex(register), reply);
    }
    return words.map(Number);
  }
}
