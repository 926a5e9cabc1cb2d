import { writeFile } from 'node:fs/promises';
import type { LitPattern } from '@panelgate/contracts';
import sharp from 'sharp';
import { type PhotoRequest, quickCamera } from '../panel/index.js';
import type { Nest } from './nest.js';

export interface ProgramHost {
  nest(): Nest;
  showing(): LitPattern;
  render(request: PhotoRequest): Promise<Uint8Array>;
}

type Program = (args: readonly string[]) => string | Promise<string>;

const GAMMA = 2.2;

/** Stand-ins for the programs that a real bench runs. They read the same arguments. */
export function virtualPrograms(host: ProgramHost): Partial<Record<string, Program>> {
  let lampOn = false;
  return {
    async 'rpicam-still'(args) {
      const option = (name: string): string => args[args.indexOf(name) + 1] ?? '';
      const { unit, isLit } = host.nest();
      const { geometry } = unit.spec;
      const shutterUs = Number(option('--shutter'));
      const dark = lampOn ? 'sidelight' : 'black';
      const pattern = isLit ? host.showing() : dark;
      const camera = quickCamera(geometry);
      const photo = await host.render({ geometry, camera, pattern, defects: unit.defects, seed: unit.seed });
      const gain = isLit || lampOn ? shutterUs / 1000 / camera.exposureMs[pattern] : 0;
      await writeFile(
        option('-o'),
        gain === 1
          ? photo
          : await sharp(photo)
              .linear(gain ** (1 / GAMMA))
              .toBuffer(),
      );
      await writeFile(option('--metadata'), JSON.stringify({ ExposureTime: shutterUs }));
      return '';
    },

    i2ctransfer(args) {
      if (args[0] === '-V') return 'i2ctransfer version 4.3';
      const [, , write = '', register, read = ''] = args;
      const { unit, liveTargets, touchScreen } = host.nest();
      const isThere = Number(write.split('@')[1]) === unit.spec.touch?.i2cAddress && liveTargets.length > 0;
      if (!isThere) throw new Error('i2ctransfer: Sending messages failed: No such device or address');
      const bytes = touchScreen.read(Number(register), Number(read.slice(1)));
      return `${bytes.map((byte) => `0x${byte.toString(16).padStart(2, '0')}`).join(' ')}\n`;
    },

    'meter-stage'([xMm, yMm]) {
      host.nest().aim = { xMm: Number(xMm), yMm: Number(yMm) };
      return '';
    },

    sidelight([state]) {
      lampOn = state === 'on';
      return '';
    },
  };
}
