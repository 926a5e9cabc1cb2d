import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { limitNumber, operatingPoint, planRisks, qualityAt, type OcModel } from '@panelgate/sampling';
import { expect, test } from 'vitest';
import { jsonLines, panelgate } from '../../apps/cli/test/run-cli.js';

type Row = Record<string, string>;
type Case = { request: object; expected: object };

function table(name: string): Row[] {
  const text = readFileSync(join(process.env.REFERENCE_DIR!, 'sampling', `${name}.csv`), 'utf8');
  const [header, ...lines] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(header!.map((column, index) => [column, cells[index]!])));
}

async function expectBatch(cases: Case[], count: number) {
  expect(cases).toHaveLength(count);
  const input = cases.map(({ request }) => JSON.stringify(request)).join('\n');
  const answers = jsonLines((await panelgate(['plan', '--batch'], { input })).stdout);
  expect(answers).toHaveLength(count);
  for (const [index, { request, expected }] of cases.entries()) {
    expect(answers[index], JSON.stringify(request)).toMatchObject(expected);
  }
}

const MILITARY = ['MIL-STD-105D', 'MIL-STD-105E', 'ANSI-Z1.4'];
const cellOf = (row: Row) => `${row.severity} ${row.letter} ${row.aql}`;
const edgesOf = (row: Row) => [Number(row.lot_min), Number(row.lot_max || 10_000_000)];

function groupCells(rows: Row[]) {
  const groups = new Map<string, Row[]>();
  for (const row of rows) groups.set(cellOf(row), [...(groups.get(cellOf(row)) ?? []), row]);
  return groups;
}

function caseOf(standard: string, asked: string, type: string, rows: Row[]): Case {
  const { severity, letter, aql, resolved_letter } = rows[0]!;
  const stages = rows.map(({ n, ac, re }) => ({
    sampleSize: Number(n),
    accept: ac === '#' ? null : Number(ac),
    reject: Number(re),
  }));
  return {
    request: { standard, severity, codeLetter: letter, aql: Number(aql), type: asked },
    expected: { codeLetter: letter, planLetter: resolved_letter, type, stages },
  };
}

test('code letters, at both edges of every range', async () => {
  const cases = table('code-letters').flatMap((row) =>
    edgesOf(row).map((lotSize) => ({
      request: { lotSize, level: row.level, aql: 1 },
      expected: { codeLetter: row.letter },
    })),
  );
  await expectBatch(cases, 2 * 15 * 7);
});

test('every single, double and multiple plan of 105D, 105E and Z1.4', async () => {
  const tables = Object.fromEntries(['single', 'double', 'multiple'].map((type) => [type, groupCells(table(type))]));
  function follow(standard: string, asked: string, type: string, cell: string): Case {
    const rows = tables[type]!.get(cell)!;
    const referral = rows[0]!.kind?.match(/^use_(.*)/)?.[1];
    return referral ? follow(standard, asked, referral, cell) : caseOf(standard, asked, type, rows);
  }
  const cases = MILITARY.flatMap((standard) =>
    Object.entries(tables).flatMap(([type, cells]) =>
      [...cells.keys()].map((cell) => follow(standard, type, type, cell)),
    ),
  );
  await expectBatch(cases, 3 * 3 * 3 * 16 * 26);
});

test('every plan of ISO 2859-1 and GB/T 2828.1', async () => {
  const shared = table('single')
    .filter((row) => row.severity !== 'reduced')
    .map((row) =>
      cellOf(row) === 'tightened A 10' ? { ...row, resolved_letter: 'A', n: '2', ac: '0', re: '1' } : row,
    );
  const cases = ['ISO-2859-1', 'GB/T-2828.1'].flatMap((standard) =>
    [...shared, ...table('iso2859-reduced')].map((row) => caseOf(standard, 'single', 'single', [row])),
  );
  await expectBatch(cases, 2 * 3 * 16 * 26);
});

test('every c=0 plan, at both edges of its range', async () => {
  const cases = table('c0').flatMap((row) =>
    edgesOf(row).map((lotSize) => {
      const sampleSize = row.n === 'all' ? lotSize : Math.min(lotSize, Number(row.n));
      return {
        request: { standard: 'C0', lotSize, aql: row.aql },
        expected: { stages: [{ sampleSize, accept: 0, reject: 1 }] },
      };
    }),
  );
  await expectBatch(cases, 2 * 15 * 16);
});

test('every limit number', () => {
  const rows = table('limit-numbers').filter((row) => row.limit !== 'blank');
  expect(rows.length).toBeGreaterThan(300);
  for (const row of rows) {
    for (const units of [row.units_min, row.units_max || 1e6]) {
      const expected = row.limit === '*' ? null : Number(row.limit);
      expect(limitNumber(Number(units), Number(row.aql)), JSON.stringify(row)).toBe(expected);
    }
  }
});

test.each(table('oc-points'))('$quantity, $model, n $n, Ac $ac, at $input', (row) => {
  const stages = [{ sampleSize: Number(row.n), accept: Number(row.ac), reject: Number(row.ac) + 1 }];
  const subject = { plan: { stages }, model: row.model as OcModel, lotSize: Number(row.lot_size) || undefined };
  const input = Number(row.input);
  const { pa, aoq } = operatingPoint(subject, input);
  const values: Record<string, number | null> = {
    pa,
    aoq,
    aoql: planRisks(subject, 1).aoql,
    p_at_pa: qualityAt(subject, input),
  };
  expect(values[row.quantity!]! / Number(row.recomputed)).toBeCloseTo(1, 7);
});
