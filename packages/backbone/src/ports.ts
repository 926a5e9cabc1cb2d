import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

/** Listens and lets go at once. Rejects with the system's error where the port cannot be had. */
export async function tryPort(host: string, port: number): Promise<number> {
  const server = createServer().listen(port, host);
  await once(server, 'listening');
  const bound = (server.address() as AddressInfo).port;
  await once(server.close(), 'close');
  return bound;
}

export function freePort(): Promise<number> {
  return tryPort('127.0.0.1', 0);
}
