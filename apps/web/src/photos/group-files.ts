import { isCalibrationFile, isCaptureFile, isStrayFile, patternOfFileName } from '@panelgate/contracts';

export interface UnitFiles<File> {
  /** Empty where neither a folder nor the names tell. */
  serial: string;
  files: File[];
}

function split(path: string): { folder: string; name: string } {
  const slash = path.lastIndexOf('/');
  return { folder: path.slice(0, Math.max(slash, 0)), name: path.slice(slash + 1) };
}

function isAbove(upper: string, folder: string): boolean {
  return upper !== folder && (upper === '' || folder.startsWith(`${upper}/`));
}

/** What stands before the pattern's word in `SN 0042_GREY (1).JPG`, or else after it. */
function serialInName(name: string): string {
  const stem = name
    .replace(/\.[^.]+$/, '')
    .replace(/\s*\(\d+\)$/, '')
    .replace(/side[\s_.-]+li/i, 'sideli');
  const word = [...stem.matchAll(/\p{L}+/gu)].findLast(([text]) => patternOfFileName(text) !== null);
  if (!word) return '';
  const trim = (text: string): string => text.replace(/^[\s_.-]+|[\s_.-]+$/g, '');
  return trim(stem.slice(0, word.index)) || trim(stem.slice(word.index + word[0].length));
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
}

/** Sorts what was dropped into units: one to a folder, or by the serials in the names where a folder holds several. */
export function groupByUnit<File extends { path: string }>(dropped: File[]): UnitFiles<File>[] {
  const files = dropped.filter(({ path }) => !isStrayFile(path));
  return groupBy(files, ({ path }) => split(path).folder).flatMap(([folder, inFolder]) => {
    const photos = inFolder.filter(({ path }) => !isCaptureFile(path));
    // A calibration above the units' folders holds for all of them. A folder's own comes later, and so wins.
    const captures = [
      ...files.filter(({ path }) => isCalibrationFile(path) && isAbove(split(path).folder, folder)),
      ...inFolder.filter(({ path }) => isCaptureFile(path)),
    ];
    const named = groupBy(photos, ({ path }) => serialInName(split(path).name));
    // Names that differ only by a shot number are still one unit.
    const several = named.length > 1 && named.every(([serial, own]) => serial !== '' && own.length > 1);
    if (several) return named.map(([serial, own]) => ({ serial, files: [...own, ...captures] }));
    if (photos.length === 0) return [];
    const serial = split(folder).name || (named.length === 1 ? (named[0]?.[0] ?? '') : '');
    return [{ serial, files: [...photos, ...captures] }];
  });
}
