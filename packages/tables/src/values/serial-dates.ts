const DAY_MS = 86_400_000;
const LAST_SERIAL = 2_958_465;

/** A spreadsheet's day count as a local ISO date, with the time where it has one. */
export function serialToIso(serial: number, is1904: boolean): string | null {
  if (!(serial >= 0 && serial < LAST_SERIAL - 1462)) return null;
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const iso = new Date(epoch + Math.round(serial * DAY_MS)).toISOString();
  return iso.replace(/(?:T00:00:00)?\.000Z$|Z$/, '');
}
