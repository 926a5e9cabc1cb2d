import { appendFile, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { cameraConfigSchema, framebufferConfigSchema } from '../src/config/instruments.js';
import { previewOf, Rig, systemClock } from '../src/index.js';
import { Framebuffer } from '../src/patterns/framebuffer.js';
import { type RunProgram, runProgram } from '../src/programs.js';
import { ASI, benchInMemory } from './bench.js';

const noise = { type: 'gaussian', mean: 128, sigma: 40 } as const;
const PHOTO = await sharp({ create: { width: 300, height: 200, channels: 3, background: '#000', noise } })
  .jpeg()
  .toBuffer();
const exposureMs = { black: 60, white: 10, red: 10, green: 10, blue: 10, gray: 25 };

async function folder() {
  const path = await mkdtemp(join(tmpdir(), 'rig-'));
  onTestFinished(() => rm(path, { recursive: true }));
  return path;
}

function cameraOf(settings: object, run: RunProgram = runProgram) {
  const camera = cameraConfigSchema.parse({ exposureMs, ...settings });
  return new Rig({ ...benchInMemory(ASI).config, camera, meter: undefined }, { runProgram: run }).camera!;
}

describe('programs', () => {
  test('run with no shell, and are killed at their deadline', async () => {
    const echo = [process.execPath, '-p', 'process.argv[1]', '$HOME; echo *'];
    expect(await runProgram(echo, { deadlineMs: 60_000 })).toBe('$HOME; echo *\n');
    const hang = [process.execPath, '-e', 'setInterval(() => {}, 1000)'];
    await expect(runProgram(hang, { deadlineMs: 100 })).rejects.toThrow('did not end within 100 ms');
    await expect(runProgram(['no-such-program'], { deadlineMs: 60_000 })).rejects.toThrow('no such program');
  });
});

describe('cameras', () => {
  test('gphoto2 gets the speed by value, and the speed that it got is recorded', async () => {
    const camera = cameraOf({ model: 'gphoto2' }, async (command) => {
      expect(command.join(' ')).toContain(
        '--set-config-value iso=100 --set-config-value shutterspeed=1/30 --capture-image',
      );
      await writeFile(command.at(-2)!.replace('--filename=', ''), PHOTO);
      return '';
    });
    expect(await camera({ pattern: 'white', exposureMs: 33 })).toMatchObject({ exposureMs: 33.333, extension: 'jpg' });
  });

  test('V4L2 is made manual first, its exposure is read back, and YUYV becomes RGB', async () => {
    const calls: string[] = [];
    const camera = cameraOf({ model: 'v4l2', width: 2, height: 1 }, async (command) => {
      calls.push(command.slice(3, 5).join(' '));
      const [, file] = command.at(-1)!.split('--stream-to=');
      if (file) await writeFile(file, Buffer.of(81, 90, 81, 240));
      return 'exposure_time_absolute: 156\n';
    });
    const photo = await camera({ pattern: 'red', exposureMs: 20 });
    expect(calls.slice(0, 3)).toEqual([
      '-c auto_exposure=1',
      '-c white_balance_automatic=0',
      '-c exposure_time_absolute=200',
    ]);
    expect(photo.exposureMs).toBe(15.6);
    expect([...(await sharp(photo.bytes).raw().toBuffer())]).toEqual([254, 0, 0, 254, 0, 0]);
  });

  test('a command gets its placeholders filled, and must write a whole image', async () => {
    const source = join(await folder(), 'gray-25000.jpg');
    const camera = cameraOf({
      model: 'command',
      command: ['cp', source.replace('gray-25000', '{pattern}-{exposureUs}'), '{file}'],
    });
    await writeFile(source, PHOTO);
    expect((await camera({ pattern: 'gray', exposureMs: 25 })).bytes.equals(PHOTO)).toBe(true);
    await writeFile(source, PHOTO.subarray(0, 5000));
    await expect(camera({ pattern: 'gray', exposureMs: 25 })).rejects.toThrow('not a whole image');
  });

  test('a watched folder ignores old files, and waits through a pause in the writing', async () => {
    const path = await folder();
    await writeFile(join(path, 'old.jpg'), PHOTO);
    const camera = cameraOf({ model: 'folder', folder: path, trigger: ['shoot'] }, async () => {
      await writeFile(join(path, 'IMG_1.JPG'), PHOTO.subarray(0, 5000));
      void systemClock.sleep(700).then(() => appendFile(join(path, 'IMG_1.JPG'), PHOTO.subarray(5000)));
      return '';
    });
    expect((await camera({ pattern: 'white', exposureMs: 10 })).bytes.equals(PHOTO)).toBe(true);
    const impatient = cameraOf({ model: 'folder', folder: path, deadlineMs: 100 });
    await expect(impatient({ pattern: 'white', exposureMs: 10 })).rejects.toThrow('no whole photo');
  });

  test('the preview scores a sharp photo above a blurred one, and sees clipping', async () => {
    const look = async (image: ReturnType<typeof sharp>) =>
      previewOf({ bytes: await image.png().toBuffer(), extension: 'png', exposureMs: 10 }, 'white');
    const [crisp, blurred, bright] = await Promise.all(
      [sharp(PHOTO), sharp(PHOTO).blur(2), sharp(PHOTO).linear(3)].map(look),
    );
    expect(crisp!.focus).toBeGreaterThan(3 * blurred!.focus);
    expect([blurred!.clippedPct, bright!.clippedPct > 50]).toEqual([0, true]);
  });
});

test.each([
  [16, 'rgb', '00f8'],
  [16, 'bgr', '1f00'],
  [32, 'rgb', '0000ff00'],
])('a %i-bit %s framebuffer is filled within its stride and pan', async (bits, order, red) => {
  const attributes = await folder();
  const device = join(attributes, 'fb0');
  const files = {
    modes: 'U:2x2p-60\n',
    virtual_size: '2,4\n',
    stride: '12\n',
    bits_per_pixel: `${bits}\n`,
    pan: '0,2\n',
    blank: '',
  };
  for (const [name, text] of Object.entries(files)) await writeFile(join(attributes, name), text);
  await writeFile(device, Buffer.alloc(48));
  const framebuffer = new Framebuffer(
    framebufferConfigSchema.parse({ model: 'framebuffer', device, attributes, order }),
  );
  await framebuffer.fill([255, 0, 0], { columns: 2, rows: 2 });
  expect(await readFile(device, 'hex')).toBe('00'.repeat(24) + (red + red).padEnd(24, '0').repeat(2));
  await framebuffer.setSignal(false);
  expect(await readFile(join(attributes, 'blank'), 'utf8')).toBe('4');
  await expect(framebuffer.fill([0, 0, 0], ASI.geometry)).rejects.toThrow('but the module is 800 × 480');
});
