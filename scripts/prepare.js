// npm runs this before it packs, when it installs from a git URL, and after every install in a checkout.
// Only a package needs the build, so an install in a checkout stays quick.
import { realpathSync } from 'node:fs';
import { build, install, ROOT } from './setup.js';

const { npm_command: command = '', npm_config_local_prefix: project = ROOT } = process.env;
const isOwnInstall = !['pack', 'publish'].includes(command) && realpathSync(project) === realpathSync(ROOT);
if (!isOwnInstall) {
  install();
  build();
}
