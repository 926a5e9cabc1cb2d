import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, it } from 'vitest';
import { startS3 } from '../../../test/support/s3.js';
import { scratchDir } from '../../../test/support/scratch.js';
import { assertStoreReachable, freePort, openPhotoStore, rateDisk } from '../src/index.js';

const scratch = await scratchDir();
const server = await startS3(join(scratch.path, 'bucket'));
afterAll(async () => {
  await server.stop();
  await scratch.remove();
});

const hashOf = (content: string) => createHash('sha256').update(content).digest('hex');

describe.each([
  ['a folder', undefined],
  ['S3', server.settings],
])('the store in %s', (name, s3) => {
  const dataDir = join(scratch.path, name);
  const incoming = join(dataDir, 'photos', 'incoming');
  const store = openPhotoStore({ dataDir, s3 });
  async function listed() {
    const hashes = [];
    for await (const hash of store.hashes()) hashes.push(hash);
    return hashes.sort();
  }

  it('keeps each content once, lends it and removes it', async () => {
    const [a, b] = [hashOf('a'), hashOf('b')];
    for (const content of ['a', 'b', 'a']) await store.put(Buffer.from(content));
    expect(await listed()).toEqual([a, b].sort());
    expect(await text(await store.read(b))).toBe('b');
    const lent = await store.withPaths([b, a], (paths) => Promise.all(paths.map((path) => readFile(path, 'utf8'))));
    expect(lent).toEqual(['b', 'a']);
    await store.remove(a);
    expect([await store.storedAt(a), await store.storedAt(b)]).toEqual([null, expect.any(Date)]);
    await expect(store.read(a)).rejects.toMatchObject({ code: 'file-not-stored' });
    await expect(store.read('../secret')).rejects.toMatchObject({ code: 'not-a-hash' });
  });

  it('keeps nothing of a stream that is cut or a file that is refused', async () => {
    const before = await listed();
    async function* cut() {
      yield Buffer.from('half');
      throw new Error('cut');
    }
    await expect(store.put(cut())).rejects.toThrow('cut');
    await expect(store.put(Buffer.from('junk'), () => Promise.reject(new Error('no')))).rejects.toThrow('no');
    expect([await listed(), await readdir(incoming)]).toEqual([before, []]);
  });

  it('sweeps what a killed process left, but not an upload in progress', async () => {
    await mkdir(incoming, { recursive: true });
    for (const file of ['left', 'arriving']) await writeFile(join(incoming, file), 'x');
    await utimes(join(incoming, 'left'), 0, 0);
    await store.sweep();
    expect(await readdir(incoming)).toEqual(['arriving']);
  });
});

it('says what is wrong with an S3 store, without its secret', async () => {
  const faults = [
    { url: server.settings.url.replace('photos', 'other') },
    { accessKey: 'unknown' },
    { url: `http://127.0.0.1:${await freePort()}/photos` },
  ];
  for (const fault of faults) {
    const s3 = { ...server.settings, ...fault, secretKey: 'hush' };
    await expect(assertStoreReachable({ dataDir: scratch.path, s3 })).rejects.toMatchObject({
      code: 'store-unreachable',
      message: expect.not.stringContaining('hush'),
    });
  }
});

it.each([
  [21, 1000, 'ok'],
  [20, 1000, 'low'],
  [11, 100, 'ok'],
  [10, 100, 'low'],
  [0.2, 100, 'full'],
])('rates %d GB free of %d as %s', (free, total, state) => {
  expect(rateDisk(free * 2 ** 30, total * 2 ** 30, 2 ** 28).state).toBe(state);
});
