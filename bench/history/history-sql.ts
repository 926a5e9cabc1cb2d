import { QUANTITY, SAMPLE } from './templates.js';

const FINDINGS = 20;
const MEASURED = 3;
const KINDS = { supplier: 1, scheme: 2, lot: 3, decision: 4, unit: 5, finding: 6, reading: 7 };

/** Rising ids, as the product's own are. */
export function id(kind: keyof typeof KINDS, number: string): string {
  return `('0000000${KINDS[kind]}-0000-7000-8000-' || lpad(to_hex(${number}), 12, '0'))::uuid`;
}

export const unitId = (position: string): string => id('unit', `n * ${SAMPLE} + ${position}`);
const JUDGEMENT = `'{"violations": [], "questions": [], "pending": [], "ruling": null, "findingIds": []}'::jsonb`;

/** In the tables of 0.1.0. A rejected lot's last unit has a line. Every other finding is a harmless dark dot. */
export const HISTORY_SQL = {
  draft: `
    SELECT setseed(0.5);
    CREATE TEMP TABLE draft AS
    SELECT n, marked, n % suppliers AS supplier, t.*, random() < 0.005 * (1 + n % suppliers % 8) AS bad,
      now() - interval '1 day' * (1 + days * (lots - 1.0 - n) / lots) AS at,
      (SELECT id FROM "SpecRevision" r WHERE r."moduleId" = t.module ORDER BY revision LIMIT 1) AS revision
    FROM size CROSS JOIN generate_series(0, lots - 1) n
    JOIN template t ON t.place = n / suppliers % (SELECT count(*) FROM template) ORDER BY n`,
  suppliers: `
    INSERT INTO "Supplier" (id, name, "nameKey", "createdAt")
    SELECT ${id('supplier', 's')}, 'Simulated supplier ' || s, 'simulated supplier ' || s, now()
    FROM size, generate_series(0, suppliers - 1) s;
    INSERT INTO "SamplingScheme" (id, "supplierId", "moduleId")
    SELECT ${id('scheme', 's * 100 + place')}, ${id('supplier', 's')}, module
    FROM size, generate_series(0, suppliers - 1) s, template`,
  lots: `
    INSERT INTO "Lot" (id, "supplierId", "moduleId", "specRevisionId", "lotNumber", quantity, "receivedOn", "dueOn",
      "dateCode", plans, "samplingBasis", "drawSeed", status, recommendation, "sampleSize", "unitCount",
      "releasedQuantity", "rejectedQuantity", "decisionId", simulated, "createdAt", "createdBy")
    SELECT ${id('lot', 'n')}, ${id('supplier', 'supplier')}, module, revision, 'H' || n, ${QUANTITY}, at::date,
      at::date + 3, to_char(at, 'IYIW'), plans, basis, n, 'decided', CASE WHEN bad THEN 'reject' ELSE 'accept' END,
      ${SAMPLE}, ${SAMPLE}, ${QUANTITY} * (NOT bad)::int, ${QUANTITY} * bad::int, ${id('decision', 'n')}, marked, at,
      'Benchmark'
    FROM draft;
    INSERT INTO "Decision" (id, "lotId", outcome, recommendation, tally, inspected, defectives, curtailed,
      "releasedQuantity", "rejectedQuantity", "decidedAt", "decidedBy")
    SELECT ${id('decision', 'n')}, ${id('lot', 'n')}, (CASE WHEN bad THEN 'reject' ELSE 'accept' END)::"Outcome",
      CASE WHEN bad THEN 'reject' ELSE 'accept' END, CASE WHEN bad THEN rejected ELSE accepted END, ${SAMPLE},
      bad::int, FALSE, ${QUANTITY} * (NOT bad)::int, ${QUANTITY} * bad::int, at + interval '1 hour', 'Benchmark'
    FROM draft;
    INSERT INTO "FirstSample" ("lotId", planned, inspected, defective, weight, "weightedDefective", "varianceWeight")
    SELECT ${id('lot', 'n')}, ${SAMPLE}, ${SAMPLE}, bad::int, ${SAMPLE}, bad::int, ${SAMPLE} FROM draft`,
  units: `
    INSERT INTO "Unit" (id, "lotId", serial, "serialKey", position, verdict, judgement, "seenByEye", simulated,
      "createdAt", "createdBy")
    SELECT ${unitId('p')}, ${id('lot', 'n')}, serial, serial, p, verdict,
      ${JUDGEMENT} || jsonb_build_object('verdict', verdict), TRUE, marked, at, 'Benchmark'
    FROM draft CROSS JOIN LATERAL (
      SELECT p, 'H' || n || '-' || p AS serial, CASE WHEN bad AND p = ${SAMPLE} THEN 'major' ELSE 'pass' END AS verdict
      FROM generate_series(1, ${SAMPLE}) p OFFSET 0) unit;
    INSERT INTO "UnitViolation" ("unitId", criterion, title, class)
    SELECT ${unitId(`${SAMPLE}`)}, 'line-defects', 'Line defects', 'major' FROM draft WHERE bad`,
  findings: `
    INSERT INTO "Finding" (id, "unitId", kind, "xMm", "yMm", data)
    SELECT ${id('finding', `n * ${FINDINGS} + f`)}, ${unitId(`1 + f * ${SAMPLE} / ${FINDINGS}`)},
      CASE WHEN line THEN 'line-defect' ELSE 'dark-dot' END, (x + 0.5) * "pitchMm",
      CASE WHEN line THEN rows / 2.0 ELSE y + 0.5 END * "pitchMm",
      CASE WHEN line THEN jsonb_build_object('kind', 'line-defect', 'orientation', 'vertical', 'index', x)
        ELSE jsonb_build_object('kind', 'dark-dot', 'col', x, 'row', y, 'channel', 'G') END
    FROM draft CROSS JOIN LATERAL (
      SELECT f, bad AND f = ${FINDINGS - 1} AS line, floor(random() * columns)::int AS x, floor(random() * rows)::int AS y
      FROM generate_series(0, ${FINDINGS - 1}) f) finding`,
  readings: `
    INSERT INTO "Measurement" (id, "unitId", quantity, title, section, class, value, symbol, min, outcome, at, by)
    SELECT ${id('reading', `n * ${MEASURED} + p`)}, ${unitId('p')}, 'luminance', 'Luminance', 'Optical', 'major',
      430 + 20 * (random() + random() + random()), 'cd/m²', 400, 'pass', at, 'Benchmark'
    FROM draft, generate_series(1, ${MEASURED}) p`,
};

/** The same history in the tables that came after 0.1.0. */
export const LEDGER_SQL = {
  attempts: `
    UPDATE "Unit" SET "standingDefect" = verdict WHERE verdict = 'major';
    INSERT INTO "Attempt" (id, "lotId", "unitId", serial, "serialKey", kind, state, content, verdict, at, "receivedAt", by)
    SELECT id, "lotId", id, serial, "serialKey", 'eye', 'joined', '{"inspection": {"restGood": true, "seenByEye": true}}',
      verdict, "createdAt", "createdAt", "createdBy"
    FROM "Unit" WHERE "createdBy" = 'Benchmark'`,
  movements: `
    INSERT INTO "StockMovement" ("lotId", "from", "to", quantity, "unitIds", act, at, by)
    SELECT ${id('lot', 'n')}, m."from"::"StockPlace", m."to"::"StockPlace", ${QUANTITY}, '{}', act, at, 'Benchmark'
    FROM draft, LATERAL (VALUES ('received', 'held', 'receipt'),
      ('held', CASE WHEN bad THEN 'rejected' ELSE 'released' END, CASE WHEN bad THEN 'reject' ELSE 'accept' END)
    ) m ("from", "to", act)`,
  questions: `
    INSERT INTO "Concern" (id, "lotId", "unitId", kind, params, "raisedAt", answer, reason, "answeredAt", "answeredBy")
    SELECT ${id('lot', 'n')}, ${id('lot', 'n')}, ${unitId('1')}, 'short',
      jsonb_build_object('serial', 'H' || n || '-1', 'target', 'VCC'), at, 'fixture', 'A worn cable', at, 'Benchmark'
    FROM draft WHERE n % 20 = 0;
    INSERT INTO "Clearance" (id, "lotId", "unitId", before, reason, at, by)
    SELECT ${id('lot', 'n')}, ${id('lot', 'n')}, ${unitId('2')}, 'minor', 'Dust on the film', at, 'Benchmark'
    FROM draft WHERE n % 20 = 1`,
};
