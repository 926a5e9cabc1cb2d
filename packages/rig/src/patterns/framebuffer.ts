import { constants } from 'node:fs';
import { open, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { messageOf } from '@panelgate/contracts';
import type { z } from 'zod';
import { systemClock, withinTime } from '../clock.js';
import type { framebufferConfigSchema } from '../config/instruments.js';
import { InstrumentFault } from '../fault.js';
import type { PatternSource, Resolution, Rgb } from './source.js';

const DEADLINE_MS = 3000;
const BLANK = { unblank: '0', powerDown: '4' };

interface Layout extends Resolution {
  stride: number;
  bytesPerPixel: 2 | 4;
  panX: number;
  panY: number;
}

/** One pixel as RGB565 or XRGB8888, little-endian. */
export function pixelBytes([red, green, blue]: Rgb, bytesPerPixel: 2 | 4): Buffer {
  if (bytesPerPixel === 4) return Buffer.of(blue, green, red, 0);
  const word = ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
  return Buffer.of(word & 0xff, word >> 8);
}

/** A Linux framebuffer, such as a Raspberry Pi's DPI output. */
export class Framebuffer implements PatternSource {
  private readonly attributes: string;

  constructor(private readonly config: z.infer<typeof framebufferConfigSchema>) {
    this.attributes = config.attributes ?? join('/sys/class/graphics', basename(config.device));
  }

  async identify(): Promise<string> {
    const { columns, rows, bytesPerPixel } = await this.guarded(() => this.readLayout());
    return `${this.config.device},${columns}x${rows},${bytesPerPixel === 2 ? 'RGB565' : 'XRGB8888'}`;
  }

  fill([red, green, blue]: Rgb, { columns, rows }: Resolution): Promise<void> {
    return this.guarded(async () => {
      const { stride, bytesPerPixel, panX, panY, ...visible } = await this.readLayout();
      if (visible.columns !== columns || visible.rows !== rows) {
        throw new Error(`it is ${visible.columns} × ${visible.rows}, but the module is ${columns} × ${rows}`);
      }
      const pixel = pixelBytes(this.config.order === 'rgb' ? [red, green, blue] : [blue, green, red], bytesPerPixel);
      const frame = Buffer.alloc(stride * rows);
      for (let row = 0; row < rows; row++) {
        const start = row * stride + panX * bytesPerPixel;
        frame.fill(pixel, start, start + columns * bytesPerPixel);
      }
      const device = await open(this.config.device, constants.O_WRONLY);
      const { bytesWritten } = await device.write(frame, 0, frame.length, panY * stride).finally(() => device.close());
      if (bytesWritten !== frame.length) throw new Error('it took only part of the frame');
    });
  }

  /** The attribute reads back empty, so a write that succeeds is all the confirmation there is. */
  setSignal(on: boolean): Promise<void> {
    const value = on ? BLANK.unblank : BLANK.powerDown;
    return this.guarded(() => writeFile(join(this.attributes, 'blank'), value, { flag: constants.O_WRONLY }));
  }

  async close(): Promise<void> {}

  private async readLayout(): Promise<Layout> {
    const numbersIn = async (name: string): Promise<number[]> =>
      ((await readFile(join(this.attributes, name), 'utf8')).match(/\d+/g) ?? []).map(Number);
    // The virtual size may be larger than what is shown, so the mode comes first.
    const mode = await numbersIn('modes').catch(() => []);
    const [columns, rows] = mode.length >= 2 ? mode : await numbersIn('virtual_size');
    const [stride] = await numbersIn('stride');
    const [bits] = await numbersIn('bits_per_pixel');
    const [panX = 0, panY = 0] = await numbersIn('pan').catch(() => []);
    if (bits !== 16 && bits !== 32) throw new Error(`it has ${bits} bits a pixel, not 16 or 32`);
    if (!columns || !rows || !stride) throw new Error('its size cannot be read');
    return { columns, rows, stride, bytesPerPixel: bits === 16 ? 2 : 4, panX, panY };
  }

  /** A stuck display driver blocks its caller, and must not hold up a power-down. */
  private guarded<Result>(work: () => Promise<Result>): Promise<Result> {
    const { device } = this.config;
    const late = (): Error => new InstrumentFault(device, 'silent', `no answer within ${DEADLINE_MS} ms.`);
    return withinTime(systemClock, { ms: DEADLINE_MS, late }, () =>
      work().catch((error: unknown) => {
        throw new InstrumentFault(device, 'refused', `${messageOf(error)}.`);
      }),
    );
  }
}
