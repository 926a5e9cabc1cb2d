import { Refusal } from '@panelgate/contracts';
import type { BenchConfig } from '@panelgate/rig';
import { MAX_RIG_FILE_BYTES, parseRigFile, type RigFile } from '@panelgate/rig-agent';
import { findModule, type ModuleSpec, readSpecFile } from '@panelgate/spec-db';
import { readInputFile } from '../io/input.js';

export interface ModuleChoice {
  module?: string;
  spec?: string;
}

export async function chosenModule({ module, spec }: ModuleChoice): Promise<ModuleSpec> {
  if (spec !== undefined) return readSpecFile(await readInputFile(spec), spec);
  if (module !== undefined) return findModule(module);
  throw new Refusal('invalid', 'no-module', 'Name the module, with --module or --spec.');
}

export async function readRigFile(path: string): Promise<RigFile> {
  return parseRigFile(await readInputFile(path, MAX_RIG_FILE_BYTES), path);
}

export async function readBenchFile(path: string): Promise<{ bench: BenchConfig; stateDir: string }> {
  const { bench, stateDir } = await readRigFile(path);
  if (!bench) throw new Refusal('invalid', 'no-bench', `${path} describes no bench.`, { name: path });
  return { bench, stateDir };
}

export function requireOneRig({ rig, simulated }: { rig?: string; simulated?: boolean }): void {
  if (Boolean(simulated) !== (rig !== undefined)) return;
  throw new Refusal('invalid', 'no-rig', 'Give either --rig with a rig file, or --simulated.');
}
