import { filledCells, type Cell } from './sheet.js';

const TOTAL = /^(?:(?:grand |sub-? ?)?totals?|sum|summe|gesamt|合计|总计|小计|合計|總計|小計)\s?[:：]?$/i;
const UNIT =
  /^[([]?(?:-|pcs?\.?|ea|units?|h|hrs?|hours?|min|m?s|sec|d|days?|weeks?|months?|years?|cycles?|(?:[°º]|deg\.?)? ?[CF]|℃|℉|K|% ?(?:r\.? ?[hf]\.?|hr)?|rh ?%?|m?[VA](?:dc|ac)?|mm|[hk]?Pa|lx|ohm)[)\]]?$/i;

export function isUnitsRow(cells: readonly Cell[]): boolean {
  return filledCells(cells).every(({ text }) => UNIT.test(text));
}

/** A supplier may be called Total, so the rest of the row must be figures alone. */
function isTotalRow([first, ...others]: readonly Cell[]): boolean {
  return TOTAL.test(first?.text ?? '') && others.every(({ text }) => /^[-\d.,' ]+$/.test(text));
}

/** Totals, comments and the header repeated on each printed page. */
export function isOtherRow(cells: readonly Cell[], header: readonly Cell[]): boolean {
  const filled = filledCells(cells);
  const isComment = filled.length === 1 && /^(?:#|```)/.test(cells[0]?.text ?? '') && cells[0]?.type !== 'error';
  const isHeader = header.length > 0 && header.every(({ text }, column) => text === (cells[column]?.text ?? ''));
  // SAP stars its totals, in a column with no heading.
  const isStarred = /^\*+$/.test(filled[0]?.text ?? '') && header[cells.indexOf(filled[0]!)]?.text === '';
  return isComment || isHeader || isStarred || isTotalRow(filled);
}
