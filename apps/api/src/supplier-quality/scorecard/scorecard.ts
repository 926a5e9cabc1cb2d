import { rankScores } from '@panelgate/statistics';
import { currentSpec } from '../../catalog/index.js';
import { readSettings, type Tx } from '../../platform/index.js';
import { definitionsOf } from './definitions.js';
import { GRADING } from './grading.js';
import { countTests } from './reliability-counts.js';
import { plantToday, type Scope, type Stream } from './scope.js';
import { type Counts, scoreOf } from './score.js';
import { countActions, countEscapes, countLots, countMonths, trendMonths } from './scorecard-counts.js';
import type { Scorecard } from './scorecard-schema.js';
import { currentSeverities } from './severities.js';

/** Takes a module's part number for its id, and refuses a module that does not exist. */
export async function resolveScope<Asked extends Scope>(tx: Tx, scope: Asked): Promise<Asked> {
  return scope.module ? { ...scope, module: (await currentSpec(tx, scope.module)).spec.id } : scope;
}

function narrow(counts: Counts, field: keyof Stream, value: string): Counts {
  const kept = <Row extends Stream>(rows: Row[]): Row[] => rows.filter((row) => row[field] === value);
  const { lots, months, actions, tests, escapes, severities } = counts;
  return {
    lots: kept(lots),
    months: kept(months),
    actions: kept(actions),
    tests: kept(tests),
    escapes: kept(escapes),
    severities: kept(severities),
  };
}

function modulesIn({ lots, actions }: Counts): string[] {
  return [...new Set([...lots, ...actions].map(({ module }) => module))].sort();
}

export async function buildScorecard(tx: Tx, asked: Scope, now: Date): Promise<Scorecard> {
  const scope = await resolveScope(tx, asked);
  const today = await plantToday(tx, now);
  const end = scope.to && scope.to < today ? scope.to : today;
  const [grading, suppliers, lots, months, actions, tests, escapes, severities] = await Promise.all([
    readSettings(tx, GRADING),
    tx.supplier.findMany({
      where: scope.supplierId ? { id: scope.supplierId } : { mergedIntoId: null },
      orderBy: { nameKey: 'asc' },
    }),
    countLots(tx, scope),
    countMonths(tx, scope, end),
    countActions(tx, scope, today),
    countTests(tx, scope),
    countEscapes(tx, scope),
    currentSeverities(tx, scope),
  ]);
  const calendar = trendMonths(end);

  const scored = suppliers.map(({ id, name }) => {
    const own = narrow({ lots, months, actions, tests, escapes, severities }, 'supplierId', id);
    const modules = modulesIn(own).map((module) => ({
      module,
      ...scoreOf(narrow(own, 'module', module), calendar, grading),
    }));
    return { supplierId: id, supplier: name, ...scoreOf(own, calendar, grading), modules };
  });
  const listed = scope.module && !scope.supplierId ? scored.filter(({ modules }) => modules.length > 0) : scored;
  const ranks = rankScores(listed.map(({ grade }) => grade.score));
  return {
    from: scope.from ?? null,
    to: scope.to ?? null,
    module: scope.module ?? null,
    grading,
    definitions: definitionsOf(grading),
    suppliers: listed
      .map((supplier, index) => ({ ...supplier, rank: ranks[index] ?? null }))
      .sort((a, b) => (b.grade.score ?? -1) - (a.grade.score ?? -1)),
  };
}
