import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { createApi, type HttpSettings } from './create-api.js';
import { issueSetupToken } from './identity/index.js';
import { type ApiConfig, Database, migrate } from './platform/index.js';

export interface RunningApi {
  app: NestFastifyApplication;
  port: number;
  /** For the link that creates the first admin, while there is none. */
  setupToken: string | null;
  /** Opens plain HTTP on loopback, for parts of PanelGate on this machine: a certificate does not name that address. */
  openLoopback(): Promise<string>;
  stop(): Promise<void>;
}

/** Migrates, then listens: once health answers, everything else does. */
export async function startApi(
  config: ApiConfig,
  { host, port, ...http }: HttpSettings & { host: string; port: number },
): Promise<RunningApi> {
  await migrate(config.services.databaseUrl);
  const app = await createApi(config, http);
  const loopback = createServer((request, response) => app.getHttpAdapter().getInstance().routing(request, response));
  const openLoopback = async (): Promise<string> => {
    await once(loopback.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(loopback.address() as AddressInfo).port}`;
  };
  const stop = (): Promise<void> => {
    loopback.close().closeAllConnections();
    return app.close();
  };
  try {
    await app.init();
    const setupToken = await issueSetupToken(app.get(Database));
    await app.listen(port, host);
    return { app, port: (app.getHttpServer().address() as AddressInfo).port, setupToken, openLoopback, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
