import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import copy from 'pg-copy-streams';
import { ROOT } from '../plant/processes.js';

interface Manifest {
  migrations: string[];
  snapshot: string;
  tables: { name: string; columns: string[] }[];
  sequences: { name: string; value: number }[];
}

const LEDGER = `CREATE TABLE _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;
const APPLIED = `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES (gen_random_uuid(), $1, $2, now(), 1)`;

/** Fills an empty database as the backup's release had it. Today's `restore` would upgrade it, so none of it is used. */
export async function loadOldDatabase(client: pg.Client, backup: string): Promise<void> {
  const { migrations, snapshot, tables, sequences } = JSON.parse(
    await readFile(join(backup, 'panelgate-backup.json'), 'utf8'),
  ) as Manifest;
  await client.query(LEDGER);
  for (const name of migrations) {
    const sql = await readFile(join(ROOT, 'prisma', 'migrations', name, 'migration.sql'), 'utf8');
    await client.query(sql);
    await client.query(APPLIED, [createHash('sha256').update(sql).digest('hex'), name]);
  }
  // Holds triggers and foreign keys off, since the tables come in no order.
  await client.query('SET session_replication_role = replica');
  for (const { name, columns } of tables) {
    const table = pg.escapeIdentifier(name);
    await client.query(`DELETE FROM ${table}`);
    const rows = client.query(copy.from(`COPY ${table} (${columns.map(pg.escapeIdentifier).join()}) FROM STDIN`));
    await pipeline(createReadStream(join(backup, snapshot, `${name}.tsv.gz`)), createGunzip(), rows);
  }
  await client.query('RESET session_replication_role');
  for (const { name, value } of sequences)
    await client.query('SELECT setval($1, $2)', [pg.escapeIdentifier(name), value]);
}
