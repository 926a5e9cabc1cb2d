// What `npm start`, `npm test` and the other scripts need first. Uses Node alone, since nothing may be installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runBuild } from './turbo.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

// Factory PCs are often offline, and nothing here should report home.
Object.assign(process.env, { TURBO_TELEMETRY_DISABLED: '1', NEXT_TELEMETRY_DISABLED: '1', CHECKPOINT_DISABLE: '1' });

/**
 * Runs a Node script of an installed package, and ends this process too if it fails.
 * @param {string} script relative to node_modules
 * @param {string[]} args
 */
export function runTool(script, args) {
  const { status } = spawnSync(process.execPath, [join(ROOT, 'node_modules', script), ...args], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

function assertNodeVersion() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`PanelGate needs Node 20.19 or later; this is ${process.versions.node}.`);
  process.exit(2);
}

/** @param {string} command holds no outside text, since it takes a shell to find npm on every system */
export function npm(command) {
  // The flags of an outer npm, such as one that packs or installs this package, would be inherited.
  const flags = '--loglevel=error --global=false --dry-run=false';
  const { status } = spawnSync(`npm ${command} ${flags}`, { cwd: ROOT, stdio: ['ignore', 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

/** Whether every package is there at the lockfile's version. */
function isInstalled() {
  // npm writes this last, so an install that broke off has none.
  if (!existsSync(join(ROOT, 'node_modules', '.package-lock.json'))) return false;
  /** @type {Record<string, { version?: string, optional?: boolean, link?: boolean }>} */
  const locked = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).packages;
  return Object.entries(locked).every(([path, { version, optional, link }]) => {
    const manifest = join(ROOT, path, 'package.json');
    if (!existsSync(manifest)) return optional;
    return link || !path.includes('node_modules/') || JSON.parse(readFileSync(manifest, 'utf8')).version === version;
  });
}

export function install() {
  assertNodeVersion();
  if (isInstalled()) return;
  console.error('Installing packages. This happens once and takes a few minutes.');
  npm('ci --include=dev');
}

/**
 * Builds what has changed, and ends this process with turbo's output if that fails.
 * @param {string[]} [args] for turbo
 */
export function build(args = []) {
  if (!existsSync(join(ROOT, 'apps', 'cli', 'dist'))) console.error('Building. This happens once and takes a minute.');
  try {
    runBuild(ROOT, args);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}

export const WITHOUT_DASHBOARD = ['--filter=!@panelgate/web', '--only'];
