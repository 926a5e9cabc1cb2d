import { backUp, type BackupResult } from '@panelgate/api/operations';
import type { Command } from 'commander';
import { lostFileInWords } from '../io/lost-files.js';
import { EXIT, printResult, raiseExitCode } from '../io/output.js';
import { dataDirOption, type PlantOptions, withPlant } from '../serve/plant.js';

function inWords({ folder, rows, files, newFiles, lost, lacking }: BackupResult): string {
  return [
    `Backed up ${rows} rows and ${files} files (${newFiles} new) to ${folder}.`,
    ...lost.map((file) => lostFileInWords(file) + (file.inBackup ? ' The backup still has its earlier copy.' : '')),
    ...(lacking > 0 ? [`The backup is not whole. Files that it lacks: ${lacking}. All else can be restored.`] : []),
    ...(lost.length > 0 ? ["Put the lost files back into the photo store from a backup's photos folder."] : []),
  ].join('\n');
}

async function run(out: string, { json, ...options }: PlantOptions & { json?: boolean }): Promise<void> {
  const result = await withPlant(options, 'refuse', ({ services, demo }) => backUp(services, out, demo));
  printResult(result, json, inWords);
  if (result.lost.length > 0) raiseExitCode(EXIT.needsAttention);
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
