import { type Command, InvalidArgumentError, Option } from 'commander';
import { dataDirOption } from '../serve/plant.js';
import { serve } from '../serve/serve.js';

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number up to 65535.');
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('run the database, the API, the vision worker and the dashboard')
    .addOption(new Option('--port <number>', 'the port to listen on').env('PORT').default(4680).argParser(parsePort))
    .addOption(
      new Option('--host <address>', '0.0.0.0 opens it to the network').env('PANELGATE_HOST').default('127.0.0.1'),
    )
    .addOption(dataDirOption())
    .option('--demo', 'open a separate plant of simulated data')
    .action(serve);
}
