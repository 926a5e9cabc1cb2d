import { backUp, type BackupResult } from '@panelgate/api/operations';
import type { Command } from 'commander';
import { EXIT, printResult, raiseExitCode } from '../io/output.js';
import { dataDirOption, type PlantOptions, withPlant } from '../serve/plant.js';

function inWords({ folder, rows, files, newFiles, altered }: BackupResult): string {
  return [
    `Backed up ${rows} rows and ${files} files (${newFiles} new) to ${folder}.`,
    ...altered.map((hash) => `Left out, because it no longer has its hash: ${hash}. Run \`panelgate verify\`.`),
  ].join('\n');
}

async function run(out: string, { json, ...options }: PlantOptions & { json?: boolean }): Promise<void> {
  const result = await withPlant(options, 'refuse', ({ services, demo }) => backUp(services, out, demo));
  printResult(result, json, inWords);
  if (result.altered.length > 0) raiseExitCode(EXIT.needsAttention);
}

export function register(program: Command): void {
  program
    .command('backup')
    .description('copy the records and the photos; works beside a running server')
    .argument('<out>', 'a new folder, or that of an earlier backup, which is brought up to date')
    .addOption(dataDirOption())
    .option('--demo', 'of the demo plant')
    .option('--json', 'print JSON')
    .action(run);
}
