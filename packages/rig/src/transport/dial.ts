import { connect } from 'node:net';
import { promisify } from 'node:util';
import { invalidInput } from '@panelgate/contracts';
import type { Connection, ConnectionDefaults, Dial, SerialConnection } from './connection.js';

function dialTcp(host: string, port: number): Dial {
  return (events, signal) =>
    new Promise((resolve, reject) => {
      const socket = connect({ host, port, noDelay: true });
      const giveUp = (): void => void socket.destroy(new Error('no connection in time'));
      signal.addEventListener('abort', giveUp, { once: true });
      socket.on('data', (bytes: Buffer) => events.data(bytes));
      socket.on('error', (error: NodeJS.ErrnoException) => {
        reject(new Error(`${error.code ?? error.message} at ${host}:${port}`));
      });
      socket.on('close', () => events.closed('the connection closed'));
      socket.on('connect', () => {
        signal.removeEventListener('abort', giveUp);
        resolve({ write: (bytes) => void socket.write(bytes), close: () => void socket.destroy() });
      });
    });
}

function dialSerial({ serial, baudRate = 9600, ...line }: SerialConnection): Dial {
  return async (events) => {
    // Loaded on first use, so that a rig with no serial port never needs the native binding.
    const { SerialPort } = await import('serialport');
    const port = new SerialPort({ path: serial, baudRate, ...line, autoOpen: false });
    port.on('error', (error: Error) => events.closed(error.message));
    port.on('close', () => events.closed('the port closed'));
    await promisify(port.open.bind(port))();
    port.on('data', (bytes: Buffer) => events.data(bytes));
    return {
      write: (bytes) => void port.write(bytes),
      close: () => new Promise((resolve) => port.close(() => resolve())),
    };
  };
}

export function dialOf(connection: Connection, { port: usualPort, ...usualLine }: ConnectionDefaults = {}): Dial {
  if ('serial' in connection) return dialSerial({ ...usualLine, ...connection });
  const port = connection.port ?? usualPort;
  if (port === undefined) {
    throw invalidInput(`The connection to ${connection.host} needs a port.`);
  }
  return dialTcp(connection.host, port);
}
