import { Refusal, withoutInvisibles } from '@panelgate/contracts';
import { AFV } from './modules/afv800480a02.js';
import { ASI } from './modules/asi-t-500ma8f6-w.js';
import { ATM } from './modules/atm0500m27k.js';
import { DEM } from './modules/dem480272f1-tmh-pw-n.js';
import { HDA } from './modules/hda570c-g.js';
import type { ModuleSpec } from './schema/module-spec.js';

export const BUILT_IN_MODULES: ModuleSpec[] = [ASI, DEM, ATM, HDA, AFV];

/** The form in which an id and a printed part number are equal, whatever their case, width or punctuation. */
export function moduleKey(name: string): string {
  return withoutInvisibles(name)
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function findModule(name: string, modules: readonly ModuleSpec[] = BUILT_IN_MODULES): ModuleSpec {
  const key = moduleKey(name);
  const found = modules.find((spec) => moduleKey(spec.id) === key || moduleKey(spec.partNumber) === key);
  if (found) return found;
  const known = modules.map((spec) => spec.id).join(', ');
  const shown = JSON.stringify(name.slice(0, 100));
  throw new Refusal('invalid', 'unknown-module', `There is no module ${shown}. Known modules: ${known}.`, {
    name,
    module: name,
    known,
  });
}
