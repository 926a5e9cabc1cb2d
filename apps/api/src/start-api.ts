import type { AddressInfo } from 'node:net';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { ApiConfig } from './config.js';
import { createApi } from './create-api.js';
import { Database } from './database/database.js';
import { migrate } from './database/migrate.js';
import { issueSetupToken } from './identity/first-admin.js';

export interface RunningApi {
  app: NestFastifyApplication;
  port: number;
  /** For the link that creates the first admin, while there is none. */
  setupToken: string | null;
  stop(): Promise<void>;
}

/** Migrates, then listens: once health answers, everything else does. */
export async function startApi(config: ApiConfig, { host, port }: { host: string; port: number }): Promise<RunningApi> {
  await migrate(config.services.databaseUrl);
  const app = await createApi(config);
  try {
    await app.init();
    const setupToken = await issueSetupToken(app.get(Database));
    await app.listen(port, host);
    return { app, port: (app.getHttpServer().address() as AddressInfo).port, setupToken, stop: () => app.close() };
  } catch (error) {
    await app.close();
    throw error;
  }
}
