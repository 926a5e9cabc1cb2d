import { currentSpec } from '../../catalog/index.js';
import {
  addDays,
  announce,
  type Change,
  type Day,
  dayFromColumn,
  dayToColumn,
  lockNamed,
  type Tx,
} from '../../platform/index.js';
import { capabilitiesOf } from '../analysis/capabilities.js';
import { chartLots } from '../analysis/lot-chart.js';
import { type Observation, observe } from '../analysis/observations.js';
import { mapPositions } from '../analysis/positions.js';
import { readingsByLot } from '../analysis/readings.js';
import { plantToday, type Stream } from '../scorecard/scope.js';
import { classesNearTightened } from '../scorecard/severities.js';
import { showWarning } from './warnings.js';

declare module '../../platform/change.js' {
  interface DomainEvents {
    'supplier.warned': { warning: ReturnType<typeof showWarning> };
  }
}

/** Enough lots for control limits, and few enough that a new fault is not lost among old lots. */
const WATCHED_LOTS = 30;
const WATCHED_DAYS = 365;

async function watchedSince(tx: Tx, { supplierId, module }: Stream, today: Day): Promise<Day> {
  const earliest = addDays(today, -WATCHED_DAYS);
  const oldest = await tx.lot.findFirst({
    where: {
      supplierId,
      moduleId: module,
      practice: false,
      receivedOn: { gte: dayToColumn(earliest) },
      firstSample: { isNot: null },
    },
    orderBy: { receivedOn: 'desc' },
    skip: WATCHED_LOTS - 1,
    select: { receivedOn: true },
  });
  return oldest ? dayFromColumn(oldest.receivedOn) : earliest;
}

async function observeStream(tx: Tx, stream: Stream, from: Day): Promise<{ seen: Observation[]; simulated: boolean }> {
  const scope = { ...stream, from };
  const { spec } = await currentSpec(tx, stream.module);
  const chart = await chartLots(tx, scope);
  const positions = await mapPositions(tx, scope, spec, chart.points.length);
  const seen = observe(chart, positions, capabilitiesOf(await readingsByLot(tx, scope, spec)));
  for (const name of await classesNearTightened(tx, stream)) {
    const message = `One more lot rejected for ${name === 'total' ? 'all' : name} defects brings tightened inspection.`;
    seen.push({ kind: 'near-tightened', key: name, code: 'near-tightened', message, params: { class: name } });
  }
  return { seen, simulated: chart.points.some((lot) => lot.simulated) };
}

/** Raises what newly shows and clears what no longer does. A standing warning is never raised twice. */
export async function updateWarnings(change: Change, stream: Stream): Promise<void> {
  const { tx, now } = change;
  const { supplierId, module: moduleId } = stream;
  await lockNamed(tx, `warnings:${supplierId}:${moduleId}`);
  const from = await watchedSince(tx, stream, await plantToday(tx, now));
  const { seen, simulated } = await observeStream(tx, stream, from);
  const standing = await tx.supplierWarning.findMany({ where: { supplierId, moduleId, clearedAt: null } });

  const gone = standing.filter((row) => !seen.some(({ kind, key }) => kind === row.kind && key === row.key));
  if (gone.length > 0) {
    await tx.supplierWarning.updateMany({ where: { id: { in: gone.map(({ id }) => id) } }, data: { clearedAt: now } });
    await announce(tx, { subject: 'supplier', id: supplierId });
  }
  for (const { kind, key, ...sentence } of seen) {
    const current = { sentence, since: dayToColumn(from), simulated };
    const known = standing.find((row) => row.kind === kind && row.key === key);
    if (known) {
      await tx.supplierWarning.update({ where: { id: known.id }, data: current });
      continue;
    }
    const data = { supplierId, moduleId, kind, key, raisedAt: now, ...current };
    const warning = showWarning(await tx.supplierWarning.create({ data, include: { supplier: true } }));
    const details = { warningId: warning.id, module: moduleId, kind, message: sentence.message };
    change.audit({ action: 'supplier.warned', subject: 'supplier', subjectId: supplierId, details });
    await change.emit('supplier.warned', { warning });
  }
}
