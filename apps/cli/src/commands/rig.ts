import { exportTiming, TIMING_FORMATS, type TimingFormat, videoModeOf } from '@panelgate/rig';
import { type Command, Option } from 'commander';
import { printResult } from '../io/output.js';
import { chosenModule, type ModuleChoice } from '../rig/choices.js';
import { runOnce } from '../rig/run.js';
import { agent, check, makeSafe, serveBench } from '../rig/upkeep.js';

const RIG_FILE = ['--rig <file>', 'the rig file, as YAML or JSON'] as const;
const SIMULATED = ['--simulated', 'use the virtual bench'] as const;
const SERIAL = [
  '--serial <serial>',
  'chooses the simulated unit; an ending such as -dim gives it that flaw',
  'unit',
] as const;

function forModule(command: Command): Command {
  return command
    .option('--module <id>', "the module's id or part number")
    .option('--spec <file>', 'a module of your own, as YAML or JSON');
}

async function timing(options: ModuleChoice & { format: TimingFormat; json?: boolean }): Promise<void> {
  const spec = await chosenModule(options);
  printResult({ ...videoModeOf(spec), text: exportTiming(spec, options.format) }, options.json, ({ text }) => text);
}

export function register(program: Command): void {
  const rig = program.command('rig').description('Power, photograph and measure a panel at a bench');
  forModule(rig.command('run'))
    .description("Run one unit's procedure, with no server")
    .option(...RIG_FILE)
    .option(...SIMULATED)
    .option(...SERIAL)
    .option('--no-photos', 'skip the photos')
    .option('--no-optics', 'skip the warm-up and the meter')
    .option('--no-touch', 'skip the touch test')
    .option('--out <folder>', 'keep the photos in this new folder')
    .option('--json', 'print JSON')
    .action(runOnce);
  rig
    .command('agent')
    .description('Work a bench and its chambers for the server, until Ctrl-C')
    .option(...RIG_FILE)
    .option(...SIMULATED)
    .option('--server <url>', "the server's address, if not the rig file's")
    .option('--state-dir <folder>', "where results wait for the server, if not the rig file's stateDir")
    .action(agent);
  rig
    .command('check')
    .description('Talk to every instrument and check the wiring, with nothing switched on')
    .requiredOption(...RIG_FILE)
    .option('--json', 'print JSON')
    .action(check);
  rig
    .command('safe')
    .description('Switch every output off in order, and confirm it')
    .requiredOption(...RIG_FILE)
    .option('--json', 'print JSON')
    .action(makeSafe);
  forModule(rig.command('timing'))
    .description("Print a module's video timing")
    .addOption(new Option('--format <format>', 'what to print it as').choices(TIMING_FORMATS).default('device-tree'))
    .option('--json', 'print JSON')
    .action(timing);
  forModule(rig.command('bench'))
    .description("Serve the virtual bench's instruments on loopback, and print a rig file for them")
    .option(...SERIAL)
    .action(serveBench);
}
