import { createLogger } from '@panelgate/backbone';
import { printLine, printProgress } from '../io/output.js';
import { assertCanListen, localUrl } from './address.js';
import { findDashboard } from './dashboard.js';
import { readTls, type TlsOptions } from './https.js';
import { startLocalRig } from './local-rig.js';
import { openPlant, type PlantOptions, upgrade } from './plant.js';
import { wholeNumberSetting } from './settings.js';
import { exitSoon, untilAskedToStop } from './stopping.js';
import { type Part, supervise } from './supervise.js';

export interface ServeOptions extends PlantOptions, TlsOptions {
  host: string;
  port: number;
  worker: boolean;
  trustProxy?: string[];
  /** Set by `npm run dev`, which serves the pages at this address and keeps the database running. */
  devUrl?: string;
}

/** Runs the whole plant until Ctrl-C. Parts stop in the reverse order of their start. */
export async function serve(options: ServeOptions): Promise<void> {
  const stopped = untilAskedToStop();
  const logger = createLogger('api');
  const parts: Part[] = [];
  const { host, port, trustProxy, devUrl } = options;
  const tls = await readTls(options);
  const http = { host, port, tls, trustProxy, requestsPerMinute: wholeNumberSetting('PANELGATE_RATE_LIMIT', 1) };
  const dashboardDir = devUrl ? undefined : findDashboard();
  await assertCanListen(host, port);
  try {
    const loading = import('@panelgate/api');
    const plant = await openPlant(options, devUrl ? 'share' : 'own');
    parts.push({ stop: () => plant.close() });
    const { services, demo } = plant;
    await upgrade(plant);
    if (!dashboardDir && !devUrl)
      printProgress('The dashboard is not built, so only the API is served. Run `npm run build`.');

    const api = await (await loading).startApi({ services, demo, logger, dashboardDir }, http);
    parts.push(api);
    if (options.worker) parts.push(supervise(new URL('worker-process.js', import.meta.url), services, logger));

    const url = localUrl(tls ? 'https' : 'http', host, api.port);
    parts.push(...(await startLocalRig(plant, api, tls ? await api.openLoopback() : url, logger)));
    const link = devUrl ?? url;
    if (api.setupToken)
      printLine(
        `PanelGate is ready. Create the first admin with this one-time link:\n\n  ${link}/setup?token=${api.setupToken}\n`,
      );
    else printLine(`${demo ? 'The PanelGate demo plant (all data simulated)' : 'PanelGate'} is ready:\n\n  ${link}\n`);
    await stopped;
  } finally {
    for (const part of parts.reverse()) await part.stop();
    exitSoon();
  }
  if (!devUrl) printLine('PanelGate has stopped.');
}
