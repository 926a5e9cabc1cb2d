import { messageOf } from '@panelgate/contracts';
import type { Command } from 'commander';
import { CHECKS, type DoctorOptions, type Outcome } from '../doctor/checks.js';
import { EXIT, printResult, raiseExitCode } from '../io/output.js';
import { hostOption, portOption } from '../serve/address.js';
import { tlsOptions } from '../serve/https.js';
import { dataDirOption, findPlant } from '../serve/plant.js';

async function run({ json, ...given }: DoctorOptions & { json?: boolean }): Promise<void> {
  const options = { ...given, ...(await findPlant(given)) };
  const checks: (Outcome & { check: string })[] = [];
  for (const [check, examine] of Object.entries(CHECKS)) {
    try {
      checks.push({ check, ...(await examine(options)) });
    } catch (error) {
      checks.push({ check, status: 'problem', message: messageOf(error).trim().replace(/\s+/g, ' ') });
    }
  }
  const ok = checks.every(({ status }) => status !== 'problem');
  const lines = checks.map(({ check, status, message }) => `${status.padEnd(9)}${check.padEnd(11)}${message}`);
  printResult({ ok, checks }, json, () => lines.join('\n'));
  if (!ok) raiseExitCode(EXIT.needsAttention);
}

export function register(program: Command): void {
  const command = program.command('doctor').description('check the set-up, and say what to fix');
  for (const option of [dataDirOption(), portOption(), hostOption(), ...tlsOptions()]) command.addOption(option);
  command.option('--demo', 'of the demo plant').option('--json', 'print JSON').action(run);
}
