import { Refusal } from '@panelgate/contracts';
import { Command, CommanderError } from 'commander';
import { COMMANDS } from './commands/index.js';
import { EXIT } from './io/output.js';

const program = new Command('panelgate')
  .description('Incoming inspection and reliability QA for TFT LCD modules')
  .showSuggestionAfterError(false)
  .exitOverride();

// Only the command that was asked for is loaded, so that `plan` never waits for an image library.
const asked = COMMANDS.get(process.argv[2] ?? '');
for (const load of asked ? [asked] : COMMANDS.values()) (await load()).register(program);

// A reader that has had enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof Refusal) process.stderr.write(`error: ${error.message}\n`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
}
