import { isIPv6 } from 'node:net';
import { tryPort } from '@panelgate/backbone';
import { messageOf, Refusal } from '@panelgate/contracts';

/** Fails before anything slow has started. */
export async function assertCanListen(host: string, port: number): Promise<void> {
  try {
    await tryPort(host, port);
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const message = taken
      ? `Port ${port} is in use. Stop the program that has it, or choose another with --port.`
      : `Cannot listen on ${host} port ${port} (${messageOf(error)}). Choose another --host or --port.`;
    throw new Refusal('unavailable', 'cannot-listen', message);
  }
}

/** The address to open on this machine. */
export function localUrl(host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `http://localhost:${port}`;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
