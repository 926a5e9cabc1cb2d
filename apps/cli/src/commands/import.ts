import { DATE_ORDERS, DECIMAL_MARKS, ENCODINGS, RECEIPT_FIELDS } from '@panelgate/tables';
import { Option, type Command } from 'commander';
import { importLog } from '../import/import-log.js';
import { importLots } from '../import/import-lots.js';

export function register(program: Command): void {
  const group = program.command('import').description('import records from a spreadsheet');

  group
    .command('lots')
    .description('receive the lots listed in a CSV file or a workbook: all of them, or none')
    .argument('<file>')
    .option('--dry-run', 'only show what the file holds; needs no server')
    .addOption(new Option('--date-order <order>', 'for dates such as 03/04/2026').choices(DATE_ORDERS))
    .addOption(new Option('--decimal-mark <mark>', 'for quantities such as 2.000').choices(DECIMAL_MARKS))
    .addOption(new Option('--encoding <name>', 'of a CSV file that is not Unicode').choices(ENCODINGS))
    .option('--sheet <name>', "the workbook's sheet")
    .option('--header-row <number>', 'the row that holds the column names')
    .option(
      '--column <field=column>',
      `a field's column, by heading or letter; repeatable. Fields: ${RECEIPT_FIELDS.join(', ')}`,
      (choice: string, earlier: string[] | undefined) => [...(earlier ?? []), choice],
    )
    .option('--skip-rows <numbers>', 'rows to leave out, such as 4,9')
    .option('--keep-rows <numbers>', 'rows to take as receipts, though hidden or marked as something else')
    .addOption(
      new Option('--server <url>', 'a running PanelGate').env('PANELGATE_SERVER').default('http://127.0.0.1:4680'),
    )
    .addOption(new Option('--token <token>', 'an API token that may inspect').env('PANELGATE_TOKEN'))
    .option('--json', 'print JSON')
    .action(importLots);

  group
    .command('log')
    .description("read a chamber logger's file")
    .argument('<file>')
    .option('--dry-run', 'only show what the file holds; needs no server')
    .option('--temperature-column <column>', 'by heading or letter')
    .option('--humidity-column <column>', 'by heading or letter')
    .addOption(new Option('--unit <unit>', 'of the temperatures, where the file does not say').choices(['C', 'F']))
    .addOption(new Option('--date-order <order>', 'for dates such as 03/04/2026').choices(DATE_ORDERS))
    .addOption(new Option('--decimal-mark <mark>', 'for readings such as 1.250').choices(DECIMAL_MARKS))
    .addOption(new Option('--encoding <name>', 'of a CSV file that is not Unicode').choices(ENCODINGS))
    .option('--sheet <name>', "the workbook's sheet")
    .option('--json', 'print JSON')
    .action(importLog);
}
