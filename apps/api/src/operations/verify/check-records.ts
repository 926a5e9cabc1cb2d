import { sha256, type Tx, type Unit } from '../../platform/index.js';
import { checkConcern, checkKeptAttempt } from './check-concern.js';
import { checkLot, LOT_EVIDENCE } from './check-lot.js';
import { checkNonconformance } from './check-nonconformance.js';
import { checkUnit, UNIT_EVIDENCE } from './check-unit.js';
import { type Details, differences, type Entry, ENTRY_FIELDS, pick, readEntry } from './compare.js';

export type Report = (subject: string, id: string, message: string) => void;

const LOTS_AT_ONCE = 500;
const UNITS_AT_ONCE = 200;
const SIGNATURES_AT_ONCE = 2000;

async function* inPages<Row extends { id: string }>(
  take: number,
  read: (page: { where: { id: { gt?: string } }; orderBy: { id: 'asc' }; take: number }) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  for (let after: string | undefined; ;) {
    const rows = await read({ where: { id: { gt: after } }, orderBy: { id: 'asc' }, take });
    if (rows.length === 0) return;
    yield rows;
    if (rows.length < take) return;
    after = rows.at(-1)?.id;
  }
}

function grouped<Row extends { details: string } & Omit<Entry, 'details'>>(
  rows: Row[],
  keyOf: (row: Row) => string | null,
): Map<string | null, Entry[]> {
  const groups = new Map<string | null, Entry[]>();
  for (const row of rows) {
    if (!groups.has(keyOf(row))) groups.set(keyOf(row), []);
    groups.get(keyOf(row))?.push(readEntry(row));
  }
  return groups;
}

function differs(name: string, fields: string[]): string {
  return `${name} differs from the audit trail in: ${fields.join(', ')}.`;
}

/** All of them, or the one that is named. */
export async function checkLots(tx: Tx, report: Report, lotId?: string): Promise<number> {
  let count = 0;
  const pages = inPages(LOTS_AT_ONCE, (page) =>
    tx.lot.findMany({ ...page, where: { id: { ...page.where.id, equals: lotId } }, include: LOT_EVIDENCE }),
  );
  for await (const lots of pages) {
    const rows = await tx.auditEntry.findMany({
      where: {
        lotId: { in: lots.map(({ id }) => id) },
        subject: { in: ['lot', 'nonconformance', 'concern', 'attempt'] },
      },
      select: ENTRY_FIELDS,
      orderBy: { seq: 'asc' },
    });
    const entries = grouped(rows, (row) => row.lotId);
    for (const lot of lots) {
      const own = entries.get(lot.id) ?? [];
      const tell = (subject: string, id: string, name: string, fields: string[]): void => {
        if (fields.length > 0) report(subject, id, differs(name, fields));
      };
      const where = `of lot ${lot.lotNumber}`;
      tell('lot', lot.id, `Lot ${lot.lotNumber}`, checkLot(lot, own));
      for (const row of lot.nonconformances)
        tell('nonconformance', row.id, `Nonconformance ${row.number} ${where}`, checkNonconformance(row, own));
      for (const row of lot.concerns)
        tell('concern', row.id, `A question (${row.kind}) ${where}`, checkConcern(row, own));
      for (const row of lot.attempts)
        tell('attempt', row.id, `An attempt on ${row.serial} ${where}`, checkKeptAttempt(row, own));
    }
    count += lots.length;
  }
  return count;
}

/** The places in the draw that late units have pushed others to. */
async function movedPlaces(tx: Tx, units: Pick<Unit, 'lotId'>[]): Promise<Details> {
  const where = {
    subject: 'lot',
    subjectId: { in: [...new Set(units.map(({ lotId }) => lotId))] },
    action: 'lot.reordered',
  };
  const rows = await tx.auditEntry.findMany({ where, select: { details: true }, orderBy: { seq: 'asc' } });
  return Object.fromEntries(rows.flatMap((row) => Object.entries(readEntry(row).details.places as Details)));
}

export async function checkUnits(tx: Tx, report: Report, lotId?: string): Promise<number> {
  let count = 0;
  const evidence = { include: UNIT_EVIDENCE, omit: { judgement: true } } as const;
  const pages = inPages(UNITS_AT_ONCE, (page) =>
    tx.unit.findMany({ ...page, where: { ...page.where, lotId }, ...evidence }),
  );
  for await (const units of pages) {
    const rows = await tx.auditEntry.findMany({
      where: { subject: 'unit', subjectId: { in: units.map(({ id }) => id) } },
      select: ENTRY_FIELDS,
      orderBy: { seq: 'asc' },
    });
    const entries = grouped(rows, (row) => row.subjectId);
    const places = await movedPlaces(tx, units);
    for (const unit of units) {
      const fields = checkUnit(unit, entries.get(unit.id) ?? [], places[unit.id]);
      if (fields.length > 0) report('unit', unit.id, differs(`Unit ${unit.serial}`, fields));
    }
    count += units.length;
  }
  return count;
}

export async function checkSuppliers(tx: Tx, report: Report): Promise<void> {
  const where = {
    subject: 'supplier',
    action: { in: ['supplier.created', 'supplier.renamed', 'supplier.merged', 'supplier.separated'] },
  };
  const entries = grouped(
    await tx.auditEntry.findMany({ where, select: ENTRY_FIELDS, orderBy: { seq: 'asc' } }),
    (row) => row.subjectId,
  );
  for (const supplier of await tx.supplier.findMany()) {
    const told = Object.assign({}, ...(entries.get(supplier.id) ?? []).map(({ details }) => details)) as Details;
    const fields = differences(pick(told, ['name', 'mergedIntoId']), supplier);
    if (fields.length > 0) report('supplier', supplier.id, differs(`The supplier ${supplier.name}`, fields));
  }
}

export async function checkSignatures(tx: Tx, report: Report): Promise<number> {
  let count = 0;
  for await (const signatures of inPages(SIGNATURES_AT_ONCE, (page) => tx.signature.findMany(page))) {
    const subject = { in: [...new Set(signatures.map((signature) => signature.subject))] };
    const subjectId = { in: signatures.map((signature) => signature.subjectId) };
    const where = { subject, subjectId, action: 'record.signed' };
    const entries = (await tx.auditEntry.findMany({ where, select: ENTRY_FIELDS })).map(readEntry);
    const entryOf = new Map(entries.map((entry) => [entry.details.signatureId, entry]));
    for (const signature of signatures) {
      const entry = entryOf.get(signature.id);
      const expected = entry && {
        ...pick(entry, ['subject', 'subjectId']),
        ...pick(entry.details, ['meaning', 'reason']),
        name: entry.details.signer,
        signedAt: entry.at,
        contentHash: sha256(JSON.stringify(entry.details.content)),
      };
      const fields = expected ? differences(expected, signature) : ['its existence'];
      if (fields.length > 0) report('signature', signature.id, differs(`A signature of ${signature.name}`, fields));
    }
    count += signatures.length;
  }
  return count;
}

/** Records that the trail saw made, and that are gone. Nothing here is ever deleted. */
export async function checkNothingRemoved(tx: Tx, report: Report): Promise<void> {
  const gone = await tx.$queryRaw<{ subject: string; id: string }[]>`
    SELECT subject, "subjectId" AS id FROM "AuditEntry" e
    WHERE action = 'lot.received' AND NOT EXISTS (SELECT FROM "Lot" WHERE id::text = e."subjectId")
    UNION ALL SELECT subject, "subjectId" FROM "AuditEntry" e
    WHERE action = 'unit.added' AND NOT EXISTS (SELECT FROM "Unit" WHERE id::text = e."subjectId")
    UNION ALL SELECT subject, "subjectId" FROM "AuditEntry" e
    WHERE action = 'nonconformance.opened' AND NOT EXISTS (SELECT FROM "Nonconformance" WHERE id::text = e."subjectId")
    UNION ALL SELECT subject, "subjectId" FROM "AuditEntry" e
    WHERE action = 'concern.raised' AND NOT EXISTS (SELECT FROM "Concern" WHERE id::text = e."subjectId")
    UNION ALL SELECT subject, "subjectId" FROM "AuditEntry" e
    WHERE action = 'attempt.kept' AND NOT EXISTS (SELECT FROM "Attempt" WHERE id::text = e."subjectId")
    UNION ALL SELECT 'signature', signed.id FROM (
      SELECT substring(details FROM '"signatureId":"([^"]+)"') AS id FROM "AuditEntry" WHERE action = 'record.signed') signed
    WHERE NOT EXISTS (SELECT FROM "Signature" WHERE id::text = signed.id)`;
  for (const { subject, id } of gone) report(subject, id, `The ${subject} ${id} is in the audit trail, but is gone.`);
}
