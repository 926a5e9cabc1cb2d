import { type Role, ROLES } from '@panelgate/contracts';
import { type Command, Option } from 'commander';
import { printLine } from '../io/output.js';
import { dataDirOption, type PlantOptions, upgrade, withPlant } from '../serve/plant.js';

async function createToken({ name, role, ...options }: PlantOptions & { name: string; role: Role }): Promise<void> {
  const { issueToken } = await import('@panelgate/api');
  const token = await withPlant(options, 'create', async (plant) => {
    await upgrade(plant);
    return issueToken(plant.services.databaseUrl, { name, role });
  });
  printLine(token);
}

export function register(program: Command): void {
  program
    .command('token')
    .description('manage API tokens')
    .command('create')
    .description('print a new API token; works beside a running server')
    .requiredOption('--name <name>', 'what the audit trail calls it')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).makeOptionMandatory())
    .addOption(dataDirOption())
    .option('--demo', 'for the demo plant')
    .action(createToken);
}
