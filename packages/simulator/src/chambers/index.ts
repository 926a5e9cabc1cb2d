import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { ChamberController } from './demo-chambers.js';
import { espec, watlowF4, watlowF4t } from './controllers.js';
import type { SimulatedChamber } from './simulated-chamber.js';

export * from './demo-chambers.js';
export * from './simulated-chamber.js';

const MAX_UNREAD_BYTES = 4096;

const CONTROLLERS = {
  'watlow-f4': {
    protocolOf: watlowF4,
    wiring: { runEvent: 1, humidity: true, humidityEvent: 2, alarmInput: { number: 1, activeAt: 1 } },
  },
  'watlow-f4t': { protocolOf: watlowF4t, wiring: { run: { softKey: 1 }, humidity: true, alarms: [1] } },
  espec: { protocolOf: espec, wiring: { humidity: true } },
};

export interface ChamberServer {
  /** Its entry in a rig file, but for the name. */
  config: { driver: ChamberController; connection: { host: string; port: number } };
  /** Drops every connection, as a controller does when it restarts. */
  hangUp(): void;
  close(): Promise<void>;
}

/** Serves a simulated chamber on loopback, in a real controller's protocol. */
export async function serveChamber(chamber: SimulatedChamber, driver: ChamberController): Promise<ChamberServer> {
  const { protocolOf, wiring } = CONTROLLERS[driver];
  const protocol = protocolOf(chamber);
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    let unread = Buffer.alloc(0);
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
    socket.on('error', () => socket.destroy());
    socket.on('data', (bytes: Buffer) => {
      unread = Buffer.concat([unread, bytes]);
      for (let turn = protocol(unread); turn; turn = protocol(unread)) {
        unread = unread.subarray(turn.used);
        socket.write(turn.reply);
      }
      if (unread.length > MAX_UNREAD_BYTES) socket.destroy();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const hangUp = (): void => sockets.forEach((socket) => socket.destroy());
  return {
    config: { driver, connection: { host: '127.0.0.1', port: (server.address() as AddressInfo).port }, ...wiring },
    hangUp,
    async close() {
      hangUp();
      await once(server.close(), 'close');
    },
  };
}
