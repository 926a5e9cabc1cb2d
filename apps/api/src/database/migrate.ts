import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { withConnection } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';

const MIGRATIONS = new URL('../../../../prisma/migrations/', import.meta.url);

// Prisma's own ledger, so that its tools agree with us. Its engine is not used: it is a download, and takes seconds.
const LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

const RECORD = `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES (gen_random_uuid(), $1, $2, now(), 1)`;

async function knownMigrations(): Promise<string[]> {
  const entries = await readdir(MIGRATIONS, { withFileTypes: true });
  return entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
}

/** Applies every pending migration in one transaction, and returns their names. Safe from several processes at once. */
export async function migrate(databaseUrl: string): Promise<string[]> {
  const known = await knownMigrations();
  return withConnection(databaseUrl, async (client) => {
    await client.query('BEGIN');
    await client.query("SELECT pg_advisory_xact_lock(hashtextextended('migrate', 0))");
    await client.query(LEDGER);
    const { rows } = await client.query<{ name: string }>('SELECT migration_name AS name FROM _prisma_migrations');
    const applied = rows.map((row) => row.name);
    const unknown = applied.find((name) => !known.includes(name));
    if (unknown) {
      const message = `This database was written by a newer PanelGate (it has the migration ${unknown}). Upgrade PanelGate.`;
      throw new Refusal('conflict', 'database-too-new', message);
    }
    const pending = known.filter((name) => !applied.includes(name));
    for (const name of pending) {
      const sql = await readFile(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8');
      await client.query(sql);
      await client.query(RECORD, [createHash('sha256').update(sql).digest('hex'), name]);
    }
    await client.query('COMMIT');
    return pending;
  });
}
