import { type Verification, verifyPlant } from '@panelgate/api/operations';
import type { Command } from 'commander';
import { EXIT, printResult, raiseExitCode } from '../io/output.js';
import { dataDirOption, type PlantOptions, upgrade, withPlant } from '../serve/plant.js';

function inWords({ ok, checked, problems, problemCount }: Verification): string {
  const { auditEntries, lots, units, signatures, files } = checked;
  return [
    ...problems.map(({ message }) => message),
    `Checked ${auditEntries} audit entries, ${lots} lots, ${units} units, ${signatures} signatures and ${files} files.`,
    ok ? 'All is intact.' : `Problems: ${problemCount}. Restore a backup into another folder and compare.`,
  ].join('\n');
}

async function run({ json, ...options }: PlantOptions & { json?: boolean }): Promise<void> {
  const result = await withPlant(options, 'refuse', async (plant) => {
    await upgrade(plant);
    return verifyPlant(plant.services);
  });
  printResult(result, json, inWords);
  if (!result.ok) raiseExitCode(EXIT.needsAttention);
}

export function register(program: Command): void {
  program
    .command('verify')
    .description('check the audit chain, the records against it, and the hash of every photo')
    .addOption(dataDirOption())
    .option('--demo', 'of the demo plant')
    .option('--json', 'print JSON')
    .action(run);
}
