// An installed PanelGate is one package, and npm installs only what its root package.json names.
// `npm run pin` copies the workspaces' outside dependencies there.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, ROOT } from './setup.js';
import { readJson, runtimeDependencies } from './workspaces.js';

const manifest = { ...readJson('package.json'), dependencies: runtimeDependencies() };
writeFileSync(join(ROOT, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
npm('install --prefer-offline');
