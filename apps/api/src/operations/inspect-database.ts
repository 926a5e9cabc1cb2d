import { withConnection } from '@panelgate/backbone';
import { migrationState, type MigrationState } from '../platform/index.js';
import { type LastBackup, lastBackupOf } from './backup/last-backup.js';

export interface DatabaseFacts extends MigrationState {
  major: number;
  encoding: string;
  /** Whether a commit is on disk when it is acknowledged. */
  durable: boolean;
  lastBackup: LastBackup | null;
}

const FACTS = `SELECT current_setting('server_version_num')::int / 10000 AS major,
  current_setting('server_encoding') AS encoding,
  current_setting('fsync') = 'on' AND current_setting('synchronous_commit') <> 'off' AS durable`;

/** Changes nothing. */
export function inspectDatabase(url: string): Promise<DatabaseFacts> {
  return withConnection(url, async (client) => {
    const { rows } = await client.query<Pick<DatabaseFacts, 'major' | 'encoding' | 'durable'>>(FACTS);
    const state = await migrationState(client);
    return { ...rows[0]!, ...state, lastBackup: state.applied.length > 0 ? await lastBackupOf(client) : null };
  });
}
