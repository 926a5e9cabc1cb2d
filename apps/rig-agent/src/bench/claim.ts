import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '@panelgate/contracts';
import type { BenchConfig } from '@panelgate/rig';

function socketNameOf(key: string): string {
  const name = `panelgate-${createHash('sha256').update(key).digest('hex').slice(0, 24)}`;
  if (process.platform === 'linux') return `\0${name}`;
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : join(tmpdir(), name);
}

function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

async function hold(path: string): Promise<Server | undefined> {
  // Where the socket is a file, a crash leaves it behind.
  if (path.startsWith('/') && !(await isListening(path))) await rm(path, { force: true });
  const server = createServer((socket) => socket.destroy()).unref();
  return once(server.listen(path), 'listening').then(
    () => server,
    () => undefined,
  );
}

/**
 * Keeps every other program on this computer away from these supplies, and gives the function that lets go. A socket
 * is used, not a lock file: the system frees it at a crash, so the next start can make the rig safe at once.
 */
export async function claimSupplies({ supplies }: BenchConfig): Promise<() => void> {
  const held: Server[] = [];
  const release = (): void => held.forEach((server) => server.close());
  for (const { id, connection } of supplies) {
    const address = 'serial' in connection ? connection.serial : `${connection.host}:${connection.port ?? ''}`;
    const server = await hold(socketNameOf(address));
    if (!server) {
      release();
      throw new Refusal('conflict', 'supply-in-use', `Another agent or run is using the supply ${id}. Stop it first.`);
    }
    held.push(server);
  }
  return release;
}
