import type { Command } from 'commander';

interface CommandModule {
  register(program: Command): void;
}

/** Each top-level command, and the module that declares it. */
export const COMMANDS = new Map<string, () => Promise<CommandModule>>([
  ['serve', () => import('./serve.js')],
  ['token', () => import('./token.js')],
  ['worker', () => import('./worker.js')],
  ['doctor', () => import('./doctor.js')],
  ['backup', () => import('./backup.js')],
  ['restore', () => import('./restore.js')],
  ['verify', () => import('./verify.js')],
  ['plan', () => import('./plan.js')],
  ['import', () => import('./import.js')],
  ['label', () => import('./label.js')],
  ['judge', () => import('./judge.js')],
  ['analyze', () => import('./analyze.js')],
  ['calibrate', () => import('./calibrate.js')],
  ['rig', () => import('./rig.js')],
  ['lab', () => import('./lab.js')],
  ['scan', () => import('./scan.js')],
]);
