import { DECIMAL_MARKS, ENCODINGS } from '@panelgate/tables';
import { type Command, Option } from 'commander';

export function register(program: Command): void {
  const lab = program.command('lab').description('the reliability lab');

  lab
    .command('weibull')
    .description('fit a Weibull distribution to life data')
    .argument(
      '<file>',
      'a table of time,status, or of from,to,count (from = to: an exact failure; no to: still running)',
    )
    .option('--confidence <percent>', 'of the two-sided bounds', '95')
    .option('--shape <number>', 'a shape known from experience; 1 is a constant failure rate')
    .option('--failed-value <status>', 'the status that marks a failure, where it could mean either')
    .addOption(new Option('--decimal-mark <mark>', 'for times such as 2.000').choices(DECIMAL_MARKS))
    .addOption(new Option('--encoding <name>', 'of a CSV file that is not Unicode').choices(ENCODINGS))
    .option('--sheet <name>', "the workbook's sheet")
    .option('--json', 'print JSON')
    .action(async (file: string, options: object) => (await import('../lab/weibull.js')).weibull(file, options));
}
