// A large plant's history, written straight into its database: through the API it would take days.
import { withConnection } from '@panelgate/backbone';
import { HISTORY_SQL, LEDGER_SQL } from './history-sql.js';
import { templatesFor } from './templates.js';
import { TRAIL_SQL } from './trail-sql.js';

export interface HistorySize {
  lots: number;
  suppliers: number;
  /** The lots are spread evenly over so many days up to today. */
  days: number;
  /** For a database of 0.1.0. The lots then have a trail, and are not marked simulated: an upgrade reads both. */
  beforeUpgrade?: boolean;
}

/** Each lot has 13 units and 20 findings, so this is 1.3 million units and 2 million findings. */
export const LARGE_PLANT: HistorySize = { lots: 100_000, suppliers: 40, days: 5 * 365 };

export type RowCounts = Record<'lots' | 'units' | 'findings' | 'defectives', number>;

/**
 * Adds signed, simulated lots with their units, findings, violations, readings, attempts, stock and sampling schemes.
 * They have no audit entries, signatures, checks or photos. The API must have started once, so that the modules are there.
 */
export function fillHistory(
  databaseUrl: string,
  size: HistorySize = LARGE_PLANT,
  onStep: (table: string) => void = () => undefined,
): Promise<RowCounts> {
  return withConnection(databaseUrl, async (client) => {
    await client.query(
      `CREATE TEMP TABLE size AS SELECT $1::int AS lots, $2::int AS suppliers, $3::int AS days, $4::bool AS marked`,
      [size.lots, size.suppliers, size.days, !size.beforeUpgrade],
    );
    await client.query(
      `CREATE TEMP TABLE template AS SELECT * FROM jsonb_to_recordset($1::jsonb) AS t(
        place int, module text, columns int, rows int, "pitchMm" float8, plans jsonb, basis jsonb, accepted jsonb,
        rejected jsonb)`,
      [JSON.stringify(templatesFor())],
    );
    // The ids are worked out, not looked up, so checking each foreign key would only cost time.
    await client.query(`SET session_replication_role = replica; SET synchronous_commit = off; SET jit = off`);
    for (const [table, sql] of Object.entries({ ...HISTORY_SQL, ...(size.beforeUpgrade ? TRAIL_SQL : LEDGER_SQL) })) {
      onStep(table);
      await client.query(sql);
    }
    onStep('statistics');
    await client.query('VACUUM ANALYZE');
    const { rows } = await client.query<RowCounts>(`SELECT
      (SELECT count(*) FROM "Lot")::int AS lots, (SELECT count(*) FROM "Unit")::int AS units,
      (SELECT count(*) FROM "Finding")::int AS findings,
      (SELECT count(*) FROM "Unit" WHERE verdict = 'major')::int AS defectives`);
    return rows[0] as RowCounts;
  });
}
