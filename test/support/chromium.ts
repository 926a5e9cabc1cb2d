import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

// The headless shell needs a fifth less processor time.
const DEBIAN_PACKAGES = ['chromium-headless-shell', 'chromium'];
const NAMES = [...DEBIAN_PACKAGES, 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  String.raw`C:\Program Files\Google\Chrome\Application\chrome.exe`,
  String.raw`C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe`,
];

export const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const onPath = (name: string) => (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, name));

function findChromium() {
  return process.env.CHROMIUM_PATH || [...NAMES.flatMap(onPath), ...USUAL_PLACES].find((path) => existsSync(path));
}

export function requireChromium() {
  const path = findChromium();
  if (!path)
    throw new Error('NO BROWSER: install Chromium or Chrome (`apt-get install chromium`), or set CHROMIUM_PATH.');
  if (!existsSync(path)) throw new Error(`NO BROWSER at ${path}, which CHROMIUM_PATH names.`);
  return path;
}

/** Installs Debian's Chromium where there is no browser, and that takes no password. Elsewhere the browser tests say what to do. */
export function installChromium() {
  if (findChromium() || !onPath('apt-get').some((path) => existsSync(path))) return;
  console.error('The browser tests need Chromium. Installing it with apt-get.');
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];
  function aptGet(...args: string[]) {
    const [command, ...rest] = [...asRoot, 'apt-get', '-qq', ...args];
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    return spawnSync(command!, rest, { env, stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
  }
  aptGet('update');
  for (const name of DEBIAN_PACKAGES) if (aptGet('install', '--yes', '--no-install-recommends', name)) return;
}
