import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './setup.js';

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [devDependencies]
 * @property {Record<string, string | { default: string }>} [exports]
 */

/** @param {string} path from the root */
export function readJson(path) {
  return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
}

/** @returns {(Manifest & { folder: string })[]} */
export function workspaces() {
  return ['packages', 'apps']
    .flatMap((parent) => readdirSync(join(ROOT, parent)).map((name) => `${parent}/${name}`))
    .filter((folder) => existsSync(join(ROOT, folder, 'package.json')))
    .map((folder) => ({ ...readJson(`${folder}/package.json`), folder }));
}

/**
 * What the workspaces need from outside when they run, at the versions that the lockfile holds.
 * @returns {Record<string, string>}
 */
export function runtimeDependencies() {
  const { packages: locked } = readJson('package-lock.json');
  const versions = new Map();
  for (const { folder, dependencies = {} } of workspaces()) {
    for (const name of Object.keys(dependencies).filter((other) => !other.startsWith('@panelgate/'))) {
      const { version } = locked[`${folder}/node_modules/${name}`] ?? locked[`node_modules/${name}`];
      if ((versions.get(name) ?? version) !== version) throw new Error(`The workspaces use two versions of ${name}.`);
      versions.set(name, version);
    }
  }
  return Object.fromEntries([...versions].sort(([a], [b]) => a.localeCompare(b, 'en')));
}
