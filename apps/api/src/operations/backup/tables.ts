import { createReadStream, createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import pg from 'pg';
import copy from 'pg-copy-streams';
import { LEDGER_TABLE } from '../../platform/index.js';
import { damagedBackup, hashOfStream, type Manifest } from './manifest.js';

type Table = Manifest['tables'][number];
type Tables = Pick<Manifest, 'tables' | 'sequences'>;

const quoted = pg.escapeIdentifier;

/** So that the text means the same on every server. */
const PORTABLE = "SET datestyle = 'ISO'; SET timezone = 'UTC'; SET extra_float_digits = 3; SET statement_timeout = 0";

// The queue has a schema of its own, and is left out: the records rebuild it.
const TABLES = `
  SELECT c.relname::text AS name, array_agg(a.attname::text ORDER BY a.attnum) AS columns
  FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
  WHERE c.relkind = 'r' AND c.relnamespace = current_schema()::regnamespace AND c.relname <> '${LEDGER_TABLE}'
  GROUP BY c.relname ORDER BY c.relname`;
const SEQUENCES = `
  SELECT sequencename::text AS name, last_value::text AS value FROM pg_sequences
  WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY 1`;
const FOREIGN_KEYS = `
  SELECT conrelid::regclass::text AS table, conname::text AS name, pg_get_constraintdef(oid) AS definition
  FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`;

function fileOf(folder: string, { name }: Pick<Table, 'name'>): string {
  return join(folder, `${name}.tsv.gz`);
}

function target({ name, columns }: Pick<Table, 'name' | 'columns'>): string {
  return `${quoted(name)} (${columns.map(quoted).join(', ')})`;
}

export async function listTables(client: pg.Client): Promise<Pick<Table, 'name' | 'columns'>[]> {
  return (await client.query<Pick<Table, 'name' | 'columns'>>(TABLES)).rows;
}

/** Writes whatever tables there are. The caller's transaction makes them one moment's. */
export async function dumpTables(client: pg.Client, folder: string): Promise<Tables> {
  await client.query(PORTABLE);
  const tables: Table[] = [];
  for (const table of await listTables(client)) {
    const path = fileOf(folder, table);
    const rows = client.query(copy.to(`COPY ${target(table)} TO STDOUT`));
    await pipeline(rows, createGzip({ level: 3 }), createWriteStream(path, { flush: true }));
    tables.push({ ...table, rows: rows.rowCount, sha256: await hashOfStream(createReadStream(path)) });
  }
  return { tables, sequences: (await client.query<Tables['sequences'][number]>(SEQUENCES)).rows };
}

export async function assertTablesIntact(folder: string, { tables }: Tables): Promise<void> {
  for (const table of tables) {
    const path = fileOf(folder, table);
    const hash = await hashOfStream(createReadStream(path)).catch(() => null);
    if (hash !== table.sha256) throw damagedBackup(`${path} is ${hash ? 'altered' : 'missing'}`);
  }
}

/** Fills freshly made tables. Records point at each other in circles, so the foreign keys are put back last. */
export async function loadTables(client: pg.Client, folder: string, { tables, sequences }: Tables): Promise<void> {
  await client.query(PORTABLE);
  const keys = (await client.query<{ table: string; name: string; definition: string }>(FOREIGN_KEYS)).rows;
  for (const { table, name } of keys) await client.query(`ALTER TABLE ${table} DROP CONSTRAINT ${quoted(name)}`);
  for (const table of tables) {
    const name = quoted(table.name);
    // A migration may have put rows in, which the backup holds too.
    await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER; DELETE FROM ${name}`);
    const rows = client.query(copy.from(`COPY ${target(table)} FROM STDIN`));
    await pipeline(createReadStream(fileOf(folder, table)), createGunzip(), rows);
    await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER; ANALYZE ${name}`);
  }
  for (const { table, name, definition } of keys)
    await client.query(`ALTER TABLE ${table} ADD CONSTRAINT ${quoted(name)} ${definition}`);
  for (const { name, value } of sequences) await client.query('SELECT setval($1, $2)', [quoted(name), value]);
}
