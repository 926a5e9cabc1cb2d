import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The dashboard's static export, which lies beside this app in a checkout and in an installed package alike. */
export function findDashboard(): string | undefined {
  const dir = fileURLToPath(new URL('../../../web/out', import.meta.url));
  return existsSync(join(dir, 'index.html')) ? dir : undefined;
}
