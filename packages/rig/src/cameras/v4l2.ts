import { join } from 'node:path';
import sharp from 'sharp';
import { garbled, InstrumentFault } from '../fault.js';
import { decimalOf, rounded } from '../numbers.js';
import type { RunProgram } from '../programs.js';
import { type Camera, inScratchFolder, readOutput } from './camera.js';
import type { CameraOf } from './still-programs.js';

/** The first frames of a stream still have the old exposure. */
const SKIPPED_FRAMES = 5;

/** BT.601 with video levels, as webcams send it. */
function rgbOfYuyv(yuyv: Buffer): Uint8ClampedArray {
  const rgb = new Uint8ClampedArray((yuyv.length / 2) * 3);
  for (let pixel = 0; pixel < yuyv.length / 2; pixel++) {
    const pair = (pixel >> 1) * 4;
    const luma = 1.164 * ((yuyv[pixel * 2] ?? 0) - 16);
    const blueDifference = (yuyv[pair + 1] ?? 0) - 128;
    const redDifference = (yuyv[pair + 3] ?? 0) - 128;
    rgb[pixel * 3] = luma + 1.596 * redDifference;
    rgb[pixel * 3 + 1] = luma - 0.392 * blueDifference - 0.813 * redDifference;
    rgb[pixel * 3 + 2] = luma + 2.017 * blueDifference;
  }
  return rgb;
}

export function v4l2Camera(config: CameraOf<'v4l2'>, run: RunProgram): Camera {
  const { width, height, pixelFormat, exposureControl, exposureStepMs, deadlineMs } = config;
  return ({ exposureMs }, signal) =>
    inScratchFolder(async (folder) => {
      const control = (...args: string[]): Promise<string> =>
        run([...config.command, '-d', config.device, ...args], { deadlineMs, signal });
      // One at a time: the exposure cannot be set until its automatic mode is off.
      const steps = Math.max(1, Math.round(exposureMs / exposureStepMs));
      for (const setting of [...config.manualControls, `${exposureControl}=${steps}`]) await control('-c', setting);
      const reply = await control('-C', exposureControl);
      const takenSteps = decimalOf(reply.split(':')[1]);
      if (!takenSteps) throw garbled('camera', exposureControl, reply);

      const file = join(folder, 'frame.raw');
      const format = `--set-fmt-video=width=${width},height=${height},pixelformat=${pixelFormat}`;
      await control(
        format,
        '--stream-mmap',
        `--stream-skip=${SKIPPED_FRAMES}`,
        '--stream-count=1',
        `--stream-to=${file}`,
      );
      const frame = await readOutput(file);
      const isGrey = pixelFormat === 'GREY';
      if (frame.length !== width * height * (isGrey ? 1 : 2)) {
        throw new InstrumentFault('camera', 'garbled', `its frame is not ${width} × ${height} ${pixelFormat}.`);
      }
      const image = sharp(isGrey ? frame : rgbOfYuyv(frame), { raw: { width, height, channels: isGrey ? 1 : 3 } });
      const bytes = await (isGrey ? image.toColourspace('b-w') : image).png().toBuffer();
      return { bytes, extension: 'png', exposureMs: rounded(takenSteps * exposureStepMs, 3) };
    });
}
