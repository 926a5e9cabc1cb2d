import { id, unitId } from './history-sql.js';
import { QUANTITY, SAMPLE } from './templates.js';

/** More than any lot has, so that each entry's number can be worked out. */
const PER_LOT = 100;

const ofUnit = (fields: string): string => `jsonb_build_object('serial', 'H' || n || '-' || p, ${fields})::text`;
const judged = (verdict: string): string =>
  `'{"serial":"H' || n || '-' || p || '","verdict":"' || ${verdict} || '","before":null,"because":["A line"]}'`;
const DECISION = `'outcome', CASE WHEN bad THEN 'reject' ELSE 'accept' END, 'releasedQuantity', ${QUANTITY} * (NOT bad)::int`;

/**
 * The entries that 0.1.0 wrote for that history: three for each unit and three for its lot. In one lot of 20 a unit
 * was once defective: half of those were cleared with a reason. The hashes are no chain, so `verify` fails on it.
 */
export const TRAIL_SQL = {
  trail: `
    INSERT INTO "AuditEntry" (seq, at, "actorKind", "actorId", "actorName", action, subject, "subjectId", "lotId", details, hash)
    SELECT (SELECT max(seq) FROM "AuditEntry") + n * ${PER_LOT} + turn, at, 'user', ${id('supplier', '0')}, 'Benchmark', action,
      CASE WHEN p = 0 THEN 'lot' ELSE 'unit' END, CASE WHEN p = 0 THEN ${id('lot', 'n')} ELSE ${unitId('p')} END,
      ${id('lot', 'n')}, details, repeat(md5(n || ' ' || turn), 2)
    FROM draft CROSS JOIN LATERAL (
      VALUES (1, 0, 'lot.received', jsonb_build_object('lotNumber', 'H' || n, 'module', module, 'plans', plans)::text),
        (98, 0, 'lot.decided', jsonb_build_object(${DECISION})::text),
        (99, 0, 'record.signed', jsonb_build_object('signer', 'Benchmark', 'content', jsonb_build_object(${DECISION}, 'tally', accepted))::text)
      UNION ALL SELECT 5 * p + step, p, action, details FROM generate_series(1, ${SAMPLE}) p, LATERAL (VALUES
        (0, 'unit.added', ${ofUnit(`'purpose', 'sample', 'position', p`)}),
        (1, 'unit.inspected', ${ofUnit(`'findings', jsonb_build_array(jsonb_build_object('kind', 'dark-dot', 'col', n % columns,
          'row', p, 'channel', 'G')), 'checks', '[]'::jsonb, 'restGood', TRUE, 'seenByEye', TRUE`)}),
        (2, 'unit.judged', ${judged(`'major'`)}),
        (3, CASE WHEN n % 40 = 0 THEN 'finding.reviewed' ELSE 'unit.analysed' END, ${ofUnit(`'reason', 'A loose cable'`)}),
        (4, 'unit.judged', ${judged(`CASE WHEN bad AND p = ${SAMPLE} THEN 'major' ELSE 'pass' END`)})
      ) step (step, action, details) WHERE step NOT IN (2, 3) OR (p = 1 AND n % 20 = 0)
    ) entry (turn, p, action, details)`,
};
