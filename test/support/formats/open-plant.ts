import { findEmbeddedDatabase, withConnection } from '@panelgate/backbone';
import { expect } from 'vitest';
import { panelgate } from '../../../apps/cli/test/run-cli.js';
import { signedIn } from '../api-client.js';
import { serve } from '../server.js';
import { NO_SERVICES } from '../tokens.js';
import { readRecording } from './recordings.js';

const run = (dataDir: string, ...args: string[]) => panelgate([...args, '--data-dir', dataDir], { env: NO_SERVICES });

export async function restore(dataDir: string, backup: string) {
  expect(await run(dataDir, 'restore', backup)).toMatchObject({ code: 0 });
}

export async function expectIntact(dataDir: string) {
  expect(await run(dataDir, 'verify')).toMatchObject({ code: 0, stdout: expect.stringContaining('All is intact') });
}

/** Serves a recorded plant, once the replays that its upgrade left in the outbox are done. */
export async function serveRecording(dataDir: string, recording: string, args: string[]) {
  const server = await serve(dataDir, args);
  const { username, password } = readRecording(recording);
  const url = (await findEmbeddedDatabase(dataDir))!;
  const replays = `SELECT FROM "OutboxMessage" WHERE topic IN ('switching.replay', 'supplier.look-again')`;
  await expect.poll(async () => (await withConnection(url, (client) => client.query(replays))).rowCount).toBe(0);
  return { server, admin: await signedIn(server.url, username, password) };
}
