import { Refusal } from '@panelgate/contracts';

/** The row, or a refusal that says what was looked for. */
export function found<Row>(row: Row | null | undefined, what: string): Row {
  if (row === null || row === undefined)
    throw new Refusal('not-found', 'not-found', `There is no such ${what}.`, { what });
  return row;
}
