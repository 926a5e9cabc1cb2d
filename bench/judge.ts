// How long judging takes for a unit with 10,000 findings, in layouts that strain each rule.
import { readFileSync } from 'node:fs';
import { CHANNELS, type Finding, MARK_KINDS, type Random, seededRandom } from '@panelgate/contracts';
import { BUILT_IN_MODULES, judge, type ModuleSpec, readSpecFile } from '@panelgate/spec-db';

const FINDINGS = 10_000;
const RUNS = 3;

type Layout = (position: number, spec: ModuleSpec, random: Random) => Finding;

function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)] as Item;
}

const scatteredDot: Layout = (_, { geometry }, random) => ({
  kind: pick(['bright-dot', 'dark-dot'] as const, random),
  col: Math.floor(random() * geometry.columns),
  row: Math.floor(random() * geometry.rows),
  channel: pick(CHANNELS, random),
  weak: random() < 0.2,
});

const measuredMark: Layout = (_, { geometry }, random) => ({
  kind: pick(MARK_KINDS, random),
  xMm: random() * geometry.activeWidthMm,
  yMm: random() * geometry.activeHeightMm,
  lengthMm: random() ** 3 * 6,
  widthMm: random() * 0.3,
  uncertaintyMm: 0.04,
});

const LAYOUTS: Record<string, Layout> = {
  'scattered dots': scatteredDot,
  'one block of dots': (position) => ({
    kind: 'dark-dot',
    col: Math.floor((position % 150) / 3),
    row: Math.floor(position / 150),
    channel: CHANNELS[position % 3] ?? 'R',
  }),
  'uncertain marks': measuredMark,
  'marks in one place': () => ({ kind: 'foreign-material', xMm: 9, yMm: 9, lengthMm: 0.25, widthMm: 0.2 }),
  'marks in one column': (position) => ({ kind: 'bubble', xMm: 9, yMm: position / 200, lengthMm: 0.4, widthMm: 0.4 }),
  'all kinds': (position, spec, random) => (position % 2 ? scatteredDot : measuredMark)(position, spec, random),
};

/** The slowest run, since a server's first call is not warmed up either. */
function cpuMs(spec: ModuleSpec, layout: Layout): number {
  const random = seededRandom(1);
  const findings = Array.from({ length: FINDINGS }, (_, position) => layout(position, spec, random));
  const runs = Array.from({ length: RUNS }, () => {
    const start = process.cpuUsage();
    judge(spec, findings);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.round(Math.max(...runs));
}

const example = readSpecFile(readFileSync('docs/examples/module.yaml'), 'module.yaml');
const rows = [...BUILT_IN_MODULES, example].map((spec) => {
  const times = Object.entries(LAYOUTS).map(([name, layout]) => [name, cpuMs(spec, layout)]);
  return [spec.id, Object.fromEntries(times)];
});
console.log(`CPU time in ms to judge ${FINDINGS} findings, the slowest of ${RUNS} runs`);
console.table(Object.fromEntries(rows));
