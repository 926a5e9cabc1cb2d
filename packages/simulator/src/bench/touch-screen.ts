import type { VirtualUnit } from './unit.js';

const STARTING_READS = 2;
const SWEEP = { columns: 6, rows: 4 };

function packed(x: number, y: number, valid: boolean): number[] {
  return [(valid ? 0x80 : 0) | ((x >> 8) << 4) | (y >> 8), x & 0xff, y & 0xff];
}

/** A touch controller's registers, under a hand that puts down every finger and then sweeps the panel. */
export class VirtualTouchScreen {
  private statusReads = 0;
  private contactReads = 0;

  constructor(private readonly unit: VirtualUnit) {}

  read(register: number, count: number): number[] {
    const { geometry, touch } = this.unit.spec;
    const bytes: number[] = [];
    if (register === 0x01) bytes.push(this.statusReads++ < STARTING_READS ? 0x01 : 0x04);
    if (register === 0x04) bytes.push(...packed(geometry.columns, geometry.rows, false));
    if (register === touch?.firstRegister) {
      for (const [across, down] of this.fingers(touch.fingers)) {
        const isDead = this.unit.flaw === 'dead-touch' && across > 0.8 && down > 0.7;
        const point = packed(Math.floor(across * geometry.columns), Math.floor(down * geometry.rows), !isDead);
        bytes.push(...Array.from({ length: touch.bytesPerFinger }, (_, at) => point[at] ?? 0));
      }
    }
    return Array.from({ length: count }, (_, at) => bytes[at] ?? 0);
  }

  /** As shares of the width and the height. */
  private fingers(most: number): [number, number][] {
    const read = this.contactReads++;
    if (read <= most) return Array.from({ length: read }, (_, finger) => [(finger + 1) / (most + 1), 0.4]);
    const row = Math.floor(read / SWEEP.columns) % SWEEP.rows;
    return [[((read % SWEEP.columns) + 0.5) / SWEEP.columns, (row + 0.5) / SWEEP.rows]];
  }
}
