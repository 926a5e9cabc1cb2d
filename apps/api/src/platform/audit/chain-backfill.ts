import type pg from 'pg';
import type { AuditEntry } from '../database/database.js';
import { hashOf } from './trail.js';
const PAGE = 5000;
const UPGRADE = { actorKind: 'system', actorId: null, actorName: 'Upgrade' };

type Pending = Pick<AuditEntry, 'action' | 'subject' | 'subjectId' | 'lotId' | 'details'>;

const INSERT = `
  INSERT INTO "AuditEntry" (seq, at, "actorKind", "actorName", action, subject, "subjectId", "lotId", details, hash)
  SELECT seq, $1, '${UPGRADE.actorKind}', '${UPGRADE.actorName}', action, subject, "subjectId", "lotId", details, hash
  FROM json_to_recordset($2) AS entry(seq int, action text, subject text, "subjectId" text, "lotId" uuid, details text, hash text)`;

/**
 * A migration that writes records lists their audit entries in a temporary table, `pending_audit`, since SQL cannot
 * work out the chain's hashes. This appends them, in the migration's transaction.
 */
export async function chainBackfill(client: pg.Client): Promise<void> {
  const { rows: tables } = await client.query("SELECT FROM pg_class WHERE oid = to_regclass('pg_temp.pending_audit')");
  if (tables.length === 0) return;
  const head = await client.query<{ seq: number; hash: string }>(
    'SELECT seq, hash FROM "AuditEntry" ORDER BY seq DESC LIMIT 1',
  );
  let { seq, hash } = head.rows[0] ?? { seq: 0, hash: '' };
  const at = new Date();
  await client.query(
    'DECLARE pending CURSOR FOR SELECT action, subject, "subjectId", "lotId", details::text FROM pending_audit ORDER BY id',
  );
  for (;;) {
    const { rows } = await client.query<Pending>(`FETCH ${PAGE} FROM pending`);
    if (rows.length === 0) break;
    const entries = rows.map((row) => {
      hash = hashOf(hash, { ...row, ...UPGRADE, seq: ++seq, at });
      return { ...row, seq, hash };
    });
    await client.query(INSERT, [at, JSON.stringify(entries)]);
  }
  await client.query('CLOSE pending; DROP TABLE pending_audit');
}
