import { type Command, Option } from 'commander';
import { hostOption, portOption } from '../serve/address.js';
import { parseProxies, tlsOptions } from '../serve/https.js';
import { dataDirOption } from '../serve/plant.js';
import { serve } from '../serve/serve.js';

export function register(program: Command): void {
  const command = program
    .command('serve')
    .description('run the database, the API, the vision worker and the dashboard');
  for (const option of [portOption(), hostOption(), dataDirOption(), ...tlsOptions()]) command.addOption(option);
  command
    .addOption(
      new Option('--trust-proxy <addresses>', 'believe the X-Forwarded headers of these proxies')
        .env('PANELGATE_TRUST_PROXY')
        .argParser(parseProxies),
    )
    .option('--no-worker', 'leave the photos to `panelgate worker` processes')
    .option('--demo', 'open a separate plant of simulated data')
    .action(serve);
}
