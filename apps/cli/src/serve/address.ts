import { isIPv6 } from 'node:net';
import { tryPort } from '@panelgate/backbone';
import { messageOf, Refusal } from '@panelgate/contracts';
import { InvalidArgumentError, Option } from 'commander';

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number up to 65535.');
}

export function portOption(): Option {
  return new Option('--port <number>', 'the port to listen on').env('PORT').default(4680).argParser(parsePort);
}

export function hostOption(): Option {
  return new Option('--host <address>', '0.0.0.0 opens it to the network').env('PANELGATE_HOST').default('127.0.0.1');
}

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
export function localUrl(scheme: 'http' | 'https', host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `${scheme}://localhost:${port}`;
  return `${scheme}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
