import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createLogger } from '@panelgate/backbone';
import { printLine, printProgress } from '../io/output.js';
import { assertCanListen, localUrl } from './address.js';
import { startLocalRig } from './local-rig.js';
import { openPlant, type PlantOptions } from './plant.js';
import { type Part, supervise } from './supervise.js';

export interface ServeOptions extends PlantOptions {
  host: string;
  port: number;
}

function findDashboard(): string | undefined {
  const dir = join(dirname(createRequire(import.meta.url).resolve('@panelgate/web/package.json')), 'out');
  if (existsSync(join(dir, 'index.html'))) return dir;
  printProgress('The dashboard is not built, so only the API is served. Run `npm run build`.');
  return undefined;
}

function untilAskedToStop(): Promise<void> {
  // The handlers stay: npm passes Ctrl-C on, so it arrives twice.
  return new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, () => resolve())),
  );
}

/** Runs the whole plant until Ctrl-C. Parts stop in the reverse order of their start. */
export async function serve(options: ServeOptions): Promise<void> {
  const stopped = untilAskedToStop();
  const logger = createLogger('api');
  const parts: Part[] = [];
  await assertCanListen(options.host, options.port);
  try {
    const loading = import('@panelgate/api');
    const plant = await openPlant(options, 'own');
    parts.push({ stop: () => plant.close() });
    const { services, demo } = plant;

    const api = await (await loading).startApi({ services, demo, logger, dashboardDir: findDashboard() }, options);
    parts.push(api);
    parts.push(supervise(new URL('worker-process.js', import.meta.url), services, logger));

    const url = localUrl(options.host, api.port);
    parts.push(...(await startLocalRig(plant, api, url, logger)));
    if (api.setupToken)
      printLine(
        `PanelGate is ready. Create the first admin with this one-time link:\n\n  ${url}/setup?token=${api.setupToken}\n`,
      );
    else printLine(`${demo ? 'The PanelGate demo plant (all data simulated)' : 'PanelGate'} is ready:\n\n  ${url}\n`);
    await stopped;
  } finally {
    for (const part of parts.reverse()) await part.stop();
  }
  printLine('PanelGate has stopped.');
}
