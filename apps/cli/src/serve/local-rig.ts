import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { RunningApi } from '@panelgate/api';
import type { Logger } from '@panelgate/backbone';
import type { Plant } from './plant.js';
import { type Part, supervise } from './supervise.js';

const RIG_FILES = ['rig.yaml', 'rig.yml', 'rig.json'];

export interface LocalRig {
  url: string;
  token: string;
  dataDir: string;
  /** Absent for the virtual bench. */
  rigFile?: string;
}

/** The demo gets the virtual bench, and never a real one. A real plant gets the rig file in its data folder, if any. */
export async function startLocalRig(
  { demo, services }: Plant,
  api: RunningApi,
  url: string,
  logger: Logger,
): Promise<Part[]> {
  const { dataDir } = services;
  const rigFile = demo ? undefined : RIG_FILES.map((name) => join(dataDir, name)).find((path) => existsSync(path));
  if (!demo && !rigFile) return [];
  const { localRigToken } = await import('@panelgate/api');
  const token = await localRigToken(api.app, demo ? 'Virtual bench' : 'Local rig');
  const settings: LocalRig = { url, token, dataDir, rigFile };
  return [supervise(new URL('rig-process.js', import.meta.url), settings, logger)];
}
