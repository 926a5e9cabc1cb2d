import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { CameraConfig } from '../config/instruments.js';
import { rounded } from '../numbers.js';
import { fillCommand, type RunProgram } from '../programs.js';
import { type Camera, inScratchFolder, readPhoto } from './camera.js';

export type CameraOf<Model> = Extract<CameraConfig, { model: Model }>;

/** Cameras write slow speeds in seconds and fast ones as fractions. */
const FRACTIONS_BELOW_MS = 300;

export function gphoto2Camera(config: CameraOf<'gphoto2'>, run: RunProgram): Camera {
  return ({ exposureMs }, signal) =>
    inScratchFolder(async (folder) => {
      const file = join(folder, 'photo.jpg');
      const fraction = exposureMs < FRACTIONS_BELOW_MS ? Math.round(1000 / exposureMs) : undefined;
      const speed = fraction ? `1/${fraction}` : String(exposureMs / 1000);
      // Plain `--set-config` may take a number for a position in the camera's menu.
      const settings = [`iso=${config.iso}`, `${config.shutterSetting}=${speed}`];
      const command = [
        ...config.command,
        ...settings.flatMap((setting) => ['--set-config-value', setting]),
        '--capture-image-and-download',
        `--filename=${file}`,
        '--force-overwrite',
      ];
      await run(command, { deadlineMs: config.deadlineMs, signal });
      const takenMs = fraction ? rounded(1000 / fraction, 3) : exposureMs;
      return { bytes: await readPhoto(file), extension: 'jpg', exposureMs: takenMs };
    });
}

const metadataSchema = z.object({ ExposureTime: z.number().positive() });

export function rpicamCamera(config: CameraOf<'rpicam-still'>, run: RunProgram): Camera {
  return ({ exposureMs }, signal) =>
    inScratchFolder(async (folder) => {
      const file = join(folder, `photo.${config.encoding}`);
      const metadata = join(folder, 'metadata.json');
      const options = {
        '--shutter': Math.round(exposureMs * 1000),
        '--gain': config.gain,
        '--awbgains': config.whiteBalance.join(','),
        '--denoise': 'off',
        '--sharpness': 0,
        '-e': config.encoding,
        '--metadata': metadata,
        '-o': file,
      };
      const command = [...config.command, '-n', '--immediate', ...Object.entries(options).flat().map(String)];
      await run(command, { deadlineMs: config.deadlineMs, signal });
      const reportedMs = await readFile(metadata, 'utf8')
        .then((text) => metadataSchema.parse(JSON.parse(text)).ExposureTime / 1000)
        .catch(() => exposureMs);
      return { bytes: await readPhoto(file), extension: config.encoding, exposureMs: reportedMs };
    });
}

export function commandCamera({ command, extension, deadlineMs }: CameraOf<'command'>, run: RunProgram): Camera {
  return ({ pattern, exposureMs }, signal) =>
    inScratchFolder(async (folder) => {
      const file = join(folder, `photo.${extension}`);
      const values = { file, pattern, exposureMs, exposureUs: Math.round(exposureMs * 1000) };
      await run(fillCommand(command, values), { deadlineMs, signal });
      return { bytes: await readPhoto(file), extension, exposureMs };
    });
}
