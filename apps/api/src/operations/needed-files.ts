import pg from 'pg';
import type { Tx } from '../platform/index.js';

/** A backup holds this lock alone, and whoever removes files shares it. */
export const BACKUP_LOCK = 'backup';

/** A column of one of these names points at a stored file. */
export const FILE_COLUMNS = `
  SELECT table_name::text AS table, column_name::text AS column FROM information_schema.columns
  WHERE table_schema = current_schema() AND column_name IN ('hash', 'photoHash', 'reportHash', 'fileHash')
    AND table_name <> 'AuditEntry'`;

export interface FileColumn {
  table: string;
  column: string;
}

/** SQL for the `hash` of every file that a record needs, with the `source` table. */
export function neededIn(columns: FileColumn[]): string {
  const selects = columns.map(({ table, column }) => {
    const kept = table === 'Photo' ? 'WHERE "droppedAt" IS NULL' : '';
    return `SELECT ${pg.escapeIdentifier(column)} AS hash, ${pg.escapeLiteral(table)} AS source FROM ${pg.escapeIdentifier(table)} ${kept}`;
  });
  return `SELECT DISTINCT hash, source FROM (${selects.join(' UNION ALL ')}) needed`;
}

async function neededSql(tx: Tx): Promise<string> {
  return neededIn(await tx.$queryRawUnsafe<FileColumn[]>(FILE_COLUMNS));
}

/** Those of `hashes` that some record needs. */
export async function neededFiles(tx: Tx, hashes: string[]): Promise<Set<string>> {
  const rows = await tx.$queryRawUnsafe<{ hash: string }[]>(`${await neededSql(tx)} WHERE hash = ANY($1)`, hashes);
  return new Set(rows.map(({ hash }) => hash));
}

/** Every needed file. It must run in a transaction, as it reads through a cursor. */
export async function* allNeededFiles(tx: Tx): AsyncGenerator<{ hash: string; source: string }> {
  await tx.$executeRawUnsafe(`DECLARE needed CURSOR FOR ${await neededSql(tx)} WHERE hash IS NOT NULL`);
  for (;;) {
    const rows = await tx.$queryRawUnsafe<{ hash: string; source: string }[]>('FETCH 5000 FROM needed');
    if (rows.length === 0) return;
    yield* rows;
  }
}
