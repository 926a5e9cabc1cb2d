import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Pattern } from '@panelgate/contracts';
import { readPhoto, type Scan, type ScanMark, scanPhoto } from '@panelgate/vision';
import { beforeAll, expect, test } from 'vitest';

type Label = Pick<ScanMark, 'kind' | 'box'>;
interface Entry {
  file: string;
  pattern: Pattern;
  marks: Label[] | null;
  note: string;
}

const folder = join(process.env['REFERENCE_DIR'] ?? '', 'real-photos');
const results: (Entry & { scan: Scan })[] = [];

/** The same kind, within 6 pixels, and not so large that it would touch anything. */
function matches({ kind, box: [x, y, width, height] }: Label, mark: Label) {
  const [left, top, across, down] = mark.box;
  const gap = Math.max(left - x - width, x - left - across, top - y - height, y - top - down);
  return kind === mark.kind && gap < 6 && Math.max(across, down) <= 4 * Math.max(width, height) + 40;
}

beforeAll(async () => {
  for (const line of readFileSync(join(folder, 'labels.jsonl'), 'utf8').trim().split('\n')) {
    const entry: Entry = JSON.parse(line);
    const picture = await readPhoto({ name: entry.file, path: join(folder, entry.file) });
    results.push({ ...entry, scan: await scanPhoto(picture, entry.pattern) });
  }
});

test('no real photo is misjudged as usable, unusable or marked', () => {
  const misjudged = results.filter(
    ({ marks, scan }) => scan.usable !== (marks !== null) || (marks?.length === 0 && scan.marks.length > 0),
  );
  expect(misjudged.map(({ file }) => file)).toEqual([]);
});

test('both specks in the pixel grid are found, and nothing else', () => {
  const { marks, scan } = results.find(({ file }) => file === 'grid-two-specks.jpg')!;
  expect(scan.marks).toHaveLength(2);
  expect(marks!.filter((label) => scan.marks.some((mark) => matches(label, mark)))).toHaveLength(2);
});

test('at least 85% of the labelled marks are found, with at most 35% as many extras', () => {
  let [labelled, found, extras] = [0, 0, 0];
  for (const { marks, note, scan } of results) {
    const labels = marks ?? [];
    labelled += labels.length;
    found += labels.filter((label) => scan.marks.some((mark) => matches(label, mark))).length;
    if (note.includes('unlabelled')) continue;
    extras += scan.marks.filter((mark) => !labels.some((label) => matches(label, mark))).length;
  }
  expect(found / labelled).toBeGreaterThanOrEqual(0.85);
  expect(extras / labelled).toBeLessThanOrEqual(0.35);
});
