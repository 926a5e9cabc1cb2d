import { Refusal } from '@panelgate/contracts';
import { columnsNamed, keyOf, names } from '../read/header.js';
import { cellRefusal, type Table, type TableRow } from '../read/table.js';

type Field = 'time' | 'status' | 'count' | 'unit';

const MARKS_FAILURE = names(
  'Failed, Failure, Fail, Event, Dead, Observed, Delta, Ausfall, Ausgefallen, 失效, 是否失效, 故障',
);
const MARKS_SURVIVAL = names(
  'Censored, Right censored, Is censored, Suspended, Suspension, Survived, Running, Zensiert, 删失, 截尾',
);
/** One package writes 1 under "Censor" for a failure, and the next for a survivor. */
const MARKS_EITHER = names(
  'Censor, Censoring, Cens, Censor code, Result, Outcome, State, Type, Category, F/S, F or S, State F or S, 结果',
);
export const STATUS_NAMES = ['Status', '状态', ...MARKS_FAILURE, ...MARKS_SURVIVAL, ...MARKS_EITHER];

const FAILED = /^(?:f|fail(?:ed|ure)?|dead|broken|defective|ng|ausfall|ausgefallen|失效|故障|已失效)$/;
const SURVIVED =
  /^(?:s|c|rc|susp(?:ended|ension)?|(?:right)?censored|surviv(?:ed|or)|(?:still)?(?:running|working)|alive|ok|good|pass(?:ed)?|notfailed|removed|zensiert|intakt|正常|未失效|删失|截尾)$/;
const YES = /^(?:1|y|yes|true|x|ja|是)$/;
const NO = /^(?:0|n|no|false|nein|否|)$/;

/** Says whether a row's unit failed. `failedValue` is a person's answer, where the file's marks could mean either. */
export function failureReader(table: Table<Field>, failedValue: string | undefined): (row: TableRow<Field>) => boolean {
  const { source, headers, columns } = table;
  const markOf = ({ cells }: TableRow<Field>): string =>
    keyOf(cells.status.text.replace(/[.,]0+$/, '').replace(/^-/, 'minus'));
  const marks = new Set(table.rows.map(markOf));
  const isHeaded = (some: string[]): boolean => columnsNamed(headers, some).includes(columns.status ?? -1);
  if (failedValue !== undefined && marks.has(keyOf(failedValue))) return (row) => markOf(row) === keyOf(failedValue);

  // Statistics packages agree that a status of 1 is the event, unless there is a 2.
  const isCoded = isHeaded(['Status', '状态']) && [...marks].every((mark) => /^(?:[01]|true|false)$/.test(mark));
  // But where every 1 stands at one time and the 0s are spread, this lab has more likely written 0 for a failure.
  const timesOf = (mark: RegExp): string[] =>
    table.rows.filter((row) => mark.test(markOf(row))).map(({ cells }) => cells.time.text);
  const seemsReversed = timesOf(YES).length > 1 && new Set(timesOf(YES)).size === 1 && new Set(timesOf(NO)).size > 1;
  const yesMeansFailed =
    isHeaded(MARKS_FAILURE) || (isCoded && !seemsReversed) ? true : isHeaded(MARKS_SURVIVAL) ? false : null;
  return (row) => {
    const mark = markOf(row);
    if (failedValue === undefined) {
      if (FAILED.test(mark) || SURVIVED.test(mark)) return FAILED.test(mark);
      const isBlankBesideNo = mark === '' && [...marks].some((other) => other !== '' && !YES.test(other));
      if (isBlankBesideNo) throw cellRefusal(table, row, 'status', 'empty-cell', 'is empty.');
      if (yesMeansFailed !== null && (YES.test(mark) || NO.test(mark))) return YES.test(mark) === yesMeansFailed;
    }
    const column = headers[columns.status ?? -1] ?? '';
    const choices = [...new Set(table.rows.map(({ cells }) => `"${cells.status.text.slice(0, 20)}"`))]
      .slice(0, 8)
      .join(', ');
    const message = `${source}: say which value of ${column} marks a unit that failed, and not one that was censored: ${choices}.`;
    throw new Refusal('invalid', 'which-status', message, { source, column, choices });
  };
}
