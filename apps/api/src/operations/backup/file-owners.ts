import type pg from 'pg';

/** A record that points at a stored file. */
export interface FileOwner {
  /** `photo`, `preview`, `finding-photo`, `attachment` or `lab-report`; else `record`. */
  kind: string;
  /** The file's name, or what it is of. */
  name: string;
  serial: string | null;
  lotNumber: string | null;
}

const OF_UNIT = 'JOIN "Unit" u ON u.id = x."unitId" JOIN "Lot" l ON l.id = u."lotId"';
const OF_ANALYSIS = `JOIN "Analysis" x ON x.id = p."analysisId" ${OF_UNIT}`;

/** By table: `hash`, `kind`, `name`, `serial` and `lotNumber`. */
const OWNERS: Record<string, string> = {
  Photo: `SELECT p.hash, 'photo', p.name, u.serial, l."lotNumber" FROM "Photo" p ${OF_ANALYSIS} WHERE p."droppedAt" IS NULL`,
  Preview: `SELECT v.hash, 'preview', p.name, u.serial, l."lotNumber"
    FROM "Preview" v JOIN "Photo" p ON p.hash = v."originalHash" ${OF_ANALYSIS}`,
  Finding: `SELECT x."photoHash", 'finding-photo', x.kind::text, u.serial, l."lotNumber" FROM "Finding" x ${OF_UNIT}`,
  CorrectiveActionFile: `SELECT f.hash, 'attachment', f.name || ' on SCAR-' || c.number, NULL, l."lotNumber"
    FROM "CorrectiveActionFile" f JOIN "CorrectiveAction" c ON c.id = f."requestId"
    JOIN "Nonconformance" n ON n.id = c."nonconformanceId" JOIN "Lot" l ON l.id = n."lotId"`,
  Attachment: `SELECT a.hash, 'attachment', a.name, NULL, l."lotNumber" FROM "Attachment" a JOIN "Lot" l ON l.id = a."lotId"`,
  LabRequest: `SELECT r."reportHash", 'lab-report', 'RT-' || to_char(r.number, 'FM999990000'), NULL, l."lotNumber"
    FROM "LabRequest" r JOIN "Lot" l ON l.id = r."lotId"`,
};

const NO_SUCH_TABLE_OR_COLUMN = ['42P01', '42703'];

async function ownersIn(client: pg.Client, table: string, hashes: string[]): Promise<(FileOwner & { hash: string })[]> {
  if (!OWNERS[table]) return [];
  const sql = `SELECT DISTINCT * FROM (${OWNERS[table]}) owners (hash, kind, name, serial, "lotNumber")
    WHERE hash = ANY($1) ORDER BY "lotNumber", serial, name`;
  try {
    return (await client.query<FileOwner & { hash: string }>(sql, [hashes])).rows;
  } catch (error) {
    // A database that waits for its migration is backed up as it is.
    if (NO_SUCH_TABLE_OR_COLUMN.includes((error as pg.DatabaseError).code ?? '')) return [];
    throw error;
  }
}

/** The records that need each file. Where no more can be said, the table is named. */
export async function ownersOf(
  client: pg.Client,
  needs: { hash: string; source: string }[],
): Promise<Map<string, FileOwner[]>> {
  const owners = new Map(needs.map(({ hash }) => [hash, [] as FileOwner[]]));
  for (const table of new Set(needs.map(({ source }) => source))) {
    const hashes = needs.filter(({ source }) => source === table).map(({ hash }) => hash);
    const unnamed = new Set(hashes);
    for (const { hash, ...owner } of await ownersIn(client, table, hashes)) {
      owners.get(hash)!.push(owner);
      unnamed.delete(hash);
    }
    for (const hash of unnamed) owners.get(hash)!.push({ kind: 'record', name: table, serial: null, lotNumber: null });
  }
  return owners;
}
