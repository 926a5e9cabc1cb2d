import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { withConnection } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';
import type pg from 'pg';
import { chainBackfill } from '../audit/chain-backfill.js';

const MIGRATIONS = new URL('../../../../../prisma/migrations/', import.meta.url);

// Prisma's own ledger, so that its tools agree with us. Its engine is not used: it is a download, and takes seconds.
export const LEDGER_TABLE = '_prisma_migrations';
const LEDGER = `CREATE TABLE IF NOT EXISTS ${LEDGER_TABLE} (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

const RECORD = `INSERT INTO ${LEDGER_TABLE} (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES (gen_random_uuid(), $1, $2, now(), 1)`;

/** Otherwise a killed upgrade runs on to its end in the server, and the next start waits for it. Windows cannot. */
const END_WITH_CLIENT = `DO $$ BEGIN SET LOCAL client_connection_check_interval = '1s';
  EXCEPTION WHEN invalid_parameter_value OR undefined_object THEN NULL; END $$`;

export interface MigrationState {
  applied: string[];
  pending: string[];
}

export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const ledger = await client.query<{ found: boolean }>('SELECT to_regclass($1) IS NOT NULL AS found', [LEDGER_TABLE]);
  if (!ledger.rows[0]?.found) return [];
  const { rows } = await client.query<{ name: string }>(`SELECT migration_name AS name FROM ${LEDGER_TABLE}`);
  return rows.map((row) => row.name).sort();
}

/** What this release would add to `applied`. Refuses what a newer release wrote. */
export async function migrationsAfter(applied: string[], what: 'database' | 'backup'): Promise<string[]> {
  const entries = await readdir(MIGRATIONS, { withFileTypes: true });
  const known = entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown) {
    const message = `This ${what} was written by a newer PanelGate (it has the migration ${unknown}). Upgrade PanelGate.`;
    throw new Refusal('conflict', `${what}-too-new`, message);
  }
  return known.filter((name) => !applied.includes(name));
}

export async function migrationState(client: pg.Client): Promise<MigrationState> {
  const applied = await appliedMigrations(client);
  return { applied, pending: await migrationsAfter(applied, 'database') };
}

export async function applyMigrations(client: pg.Client, names: string[]): Promise<void> {
  await client.query(LEDGER);
  for (const name of names) {
    const sql = await readFile(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8');
    await client.query(sql);
    await chainBackfill(client);
    await client.query(RECORD, [createHash('sha256').update(sql).digest('hex'), name]);
  }
}

/** One transaction, for which other processes that would change the schema wait. */
export function changeSchema<Result>(url: string, work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  return withConnection(url, async (client) => {
    await client.query('BEGIN');
    await client.query(END_WITH_CLIENT);
    await client.query("SELECT pg_advisory_xact_lock(hashtextextended('migrate', 0))");
    const result = await work(client);
    await client.query('COMMIT');
    return result;
  });
}

/** Applies every pending migration or none, and returns their names. */
export function migrate(databaseUrl: string): Promise<string[]> {
  return changeSchema(databaseUrl, async (client) => {
    const { pending } = await migrationState(client);
    await applyMigrations(client, pending);
    return pending;
  });
}
