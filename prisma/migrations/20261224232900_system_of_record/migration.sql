CREATE TYPE "StockPlace" AS ENUM ('received', 'held', 'released', 'rejected', 'lab', 'rework', 'returned', 'scrapped');

CREATE TYPE "AttemptKind" AS ENUM ('eye', 'photos', 'rig');

CREATE TYPE "AttemptState" AS ENUM ('running', 'joined', 'waiting', 'repeated', 'discarded', 'unfinished');

ALTER TABLE "Finding" ADD COLUMN     "missed" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "Lot" ADD COLUMN     "practice" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "returnedQuantity" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "reworkQuantity" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "scrappedQuantity" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "unrecordedDefectives" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "Unit" ADD COLUMN     "drawnAt" TIMESTAMPTZ(3),
ADD COLUMN     "standingDefect" TEXT;

CREATE TABLE "LotStation" (
    "lotId" UUID NOT NULL,
    "stationId" UUID NOT NULL,
    "by" TEXT NOT NULL,
    "unsent" INTEGER NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "LotStation_pkey" PRIMARY KEY ("lotId","stationId")
);

CREATE TABLE "StockMovement" (
    "id" SERIAL NOT NULL,
    "lotId" UUID NOT NULL,
    "from" "StockPlace" NOT NULL,
    "to" "StockPlace" NOT NULL,
    "quantity" INTEGER NOT NULL,
    "unitIds" UUID[],
    "act" TEXT NOT NULL,
    "actId" UUID,
    "reason" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "by" TEXT NOT NULL,

    CONSTRAINT "StockMovement_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Attempt" (
    "id" UUID NOT NULL,
    "lotId" UUID NOT NULL,
    "unitId" UUID,
    "serial" TEXT NOT NULL,
    "serialKey" TEXT NOT NULL,
    "readout" TEXT NOT NULL DEFAULT '',
    "kind" "AttemptKind" NOT NULL,
    "state" "AttemptState" NOT NULL,
    "content" JSONB NOT NULL,
    "analysisId" UUID,
    "verdict" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL,
    "by" TEXT NOT NULL,

    CONSTRAINT "Attempt_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Concern" (
    "id" UUID NOT NULL,
    "lotId" UUID NOT NULL,
    "unitId" UUID,
    "attemptId" UUID,
    "kind" TEXT NOT NULL,
    "params" JSONB NOT NULL,
    "violations" JSONB NOT NULL DEFAULT '[]',
    "upheld" BOOLEAN NOT NULL DEFAULT false,
    "raisedAt" TIMESTAMPTZ(3) NOT NULL,
    "answer" TEXT,
    "reason" TEXT,
    "answeredAt" TIMESTAMPTZ(3),
    "answeredBy" TEXT,

    CONSTRAINT "Concern_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Clearance" (
    "id" UUID NOT NULL,
    "lotId" UUID NOT NULL,
    "unitId" UUID NOT NULL,
    "before" TEXT NOT NULL,
    "after" TEXT,
    "reason" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "by" TEXT NOT NULL,

    CONSTRAINT "Clearance_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Concern_lotId_idx" ON "Concern"("lotId");

CREATE INDEX "Concern_unitId_idx" ON "Concern"("unitId");

CREATE INDEX "Concern_attemptId_idx" ON "Concern"("attemptId");

CREATE INDEX "Concern_answer_raisedAt_idx" ON "Concern"("answer", "raisedAt");

CREATE INDEX "Clearance_lotId_idx" ON "Clearance"("lotId");

CREATE INDEX "Clearance_unitId_idx" ON "Clearance"("unitId");

CREATE INDEX "Unit_standingDefect_serialKey_idx" ON "Unit"("standingDefect", "serialKey");

ALTER TABLE "LotStation" ADD CONSTRAINT "LotStation_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Concern" ADD CONSTRAINT "Concern_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Concern" ADD CONSTRAINT "Concern_unitId_fkey" FOREIGN KEY ("unitId") REFERENCES "Unit"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Concern" ADD CONSTRAINT "Concern_attemptId_fkey" FOREIGN KEY ("attemptId") REFERENCES "Attempt"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Clearance" ADD CONSTRAINT "Clearance_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Clearance" ADD CONSTRAINT "Clearance_unitId_fkey" FOREIGN KEY ("unitId") REFERENCES "Unit"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "StockMovement" FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewrite();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Clearance" FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewrite();

ALTER TABLE "StockMovement" ADD CONSTRAINT "StockMovement_check"
  CHECK (quantity > 0 AND "from" <> "to" AND "from" NOT IN ('returned', 'scrapped', 'lab'));

ALTER TABLE "Lot" ADD CONSTRAINT "Lot_balance_check" CHECK (
  LEAST("labQuantity", "reworkQuantity", "returnedQuantity", "scrappedQuantity", "unrecordedDefectives") >= 0
  AND "reworkQuantity" + "returnedQuantity" + "scrappedQuantity" <= "rejectedQuantity"
  AND "releasedQuantity" + "rejectedQuantity" + "labQuantity" <= quantity);

-- The rest carries the records of 0.1.0 across. It changes no verdict and no signed figure.

SET LOCAL work_mem = '64MB';
SET LOCAL maintenance_work_mem = '256MB';
SET LOCAL jit = off;

CREATE TEMP TABLE pending_audit (id serial, action text, subject text, "subjectId" text, "lotId" uuid, details jsonb);

-- An entry's details may hold half a surrogate pair, which jsonb refuses.
CREATE FUNCTION pg_temp.readable(details text) RETURNS jsonb LANGUAGE sql IMMUTABLE
  AS $$ SELECT regexp_replace(details, '\\u(d[89a-f][0-9a-f]{2}|0000)', '\\ufffd', 'g')::jsonb $$;
CREATE FUNCTION pg_temp.rank_of(class text) RETURNS int LANGUAGE sql IMMUTABLE
  AS $$ SELECT coalesce(array_position(ARRAY['critical', 'major', 'minor'], class), 4) $$;

-- Practice lots: simulated ones outside a demo plant.

UPDATE "Lot" SET practice = TRUE WHERE simulated AND NOT EXISTS (SELECT FROM "Setting" WHERE key LIKE 'demo-seed:%');

-- What is known against each unit, and what the rulings in force found.

UPDATE "Unit" SET "standingDefect" = CASE WHEN pg_temp.rank_of(verdict) < 4 THEN verdict ELSE (
  SELECT v->>'class' FROM jsonb_array_elements(judgement->'violations') v ORDER BY pg_temp.rank_of(v->>'class') LIMIT 1) END
WHERE verdict IS DISTINCT FROM 'pass';

UPDATE "Unit" SET ruling = ruling || (
  SELECT jsonb_build_object('violations', jsonb_agg(v), 'criteria', jsonb_agg(v->'criterion'))
  FROM jsonb_array_elements(judgement->'violations') v WHERE v->>'code' = 'ruled-defective')
WHERE ruling IS NOT NULL AND judgement->'violations' @> '[{"code": "ruled-defective"}]';

-- Attempts: rig runs, then the uploads that no rig made, then inspections by eye.

INSERT INTO "Attempt" (id, "lotId", "unitId", serial, "serialKey", readout, kind, state, content, "analysisId", at, "receivedAt", by)
SELECT r.id, r."lotId", u.id, r.serial, coalesce(u."serialKey", upper(r.serial)), r.readout, 'rig',
  (CASE WHEN r.outcome IS NULL THEN 'running' WHEN r."unitId" IS NULL THEN 'unfinished' ELSE 'joined' END)::"AttemptState",
  jsonb_strip_nulls(jsonb_build_object('photoCount', jsonb_array_length(r.photos), 'problem', r.problem))
    || jsonb_build_object('readings', (
      SELECT coalesce(jsonb_agg(to_jsonb(m) - '{id,unitId,superseded,at,by}'::text[] ORDER BY m.id), '[]')
      FROM "Measurement" m WHERE m."unitId" = r."unitId" AND m.at = r."receivedAt")),
  (SELECT id FROM "Analysis" a WHERE a."unitId" = r."unitId" AND a."queuedAt" = r."receivedAt"
    AND NOT EXISTS (SELECT FROM "RigRun" twin WHERE twin."unitId" = r."unitId" AND twin."receivedAt" = r."receivedAt" AND twin.id < r.id)
    ORDER BY id LIMIT 1),
  r."startedAt", coalesce(r."receivedAt", r."startedAt"), r."startedBy"
FROM "RigRun" r LEFT JOIN "Unit" u ON u.id = coalesce(r."unitId",
  (SELECT id FROM "Unit" WHERE "lotId" = r."lotId" AND "serialKey" = upper(r.serial) AND readout = r.readout));

INSERT INTO "Attempt" (id, "lotId", "unitId", serial, "serialKey", readout, kind, state, content, "analysisId", at, "receivedAt", by)
SELECT a.id, u."lotId", u.id, u.serial, u."serialKey", u.readout, 'photos', 'joined',
  jsonb_build_object('photoCount', (SELECT count(*) FROM "Photo" WHERE "analysisId" = a.id)), a.id, a."queuedAt", a."queuedAt", a."queuedBy"
FROM "Analysis" a JOIN "Unit" u ON u.id = a."unitId"
WHERE NOT EXISTS (SELECT FROM "Attempt" WHERE "analysisId" = a.id);

INSERT INTO "Attempt" (id, "lotId", "unitId", serial, "serialKey", readout, kind, state, content, at, "receivedAt", by)
SELECT gen_random_uuid(), u."lotId", u.id, u.serial, u."serialKey", u.readout, 'eye', 'joined',
  jsonb_build_object('inspection', pg_temp.readable(e.details) - 'serial'), e.at, e.at, e."actorName"
FROM "AuditEntry" e JOIN "Unit" u ON u.id::text = e."subjectId" WHERE e.action = 'unit.inspected';

-- Failed runs that their lot refused. On a lot that is still signed they wait for a reopening, as they would today.

UPDATE "Attempt" a SET verdict = failed.verdict, content = a.content || jsonb_build_object('readings', failed.readings)
FROM "RigRun" r, LATERAL (
  SELECT (array_agg(m->>'class' ORDER BY pg_temp.rank_of(m->>'class')))[1] AS verdict, jsonb_agg(jsonb_build_object(
    'quantity', coalesce('current-' || (m->>'rail'), m->>'quantity'),
    'title', coalesce(m->>'rail' || ' current', initcap(replace(m->>'quantity', '-', ' '))),
    'section', m->'section', 'class', m->'class', 'value', m->'value', 'symbol', m->'unit',
    'min', m->'min', 'max', m->'max', 'outcome', 'fail')) AS readings
  FROM jsonb_array_elements(r.record->'readings') m WHERE m->>'result' = 'fail') failed
WHERE r.id = a.id AND r."unitId" IS NULL AND r.outcome = 'fail' AND failed.verdict IS NOT NULL;

WITH late AS (
  UPDATE "Attempt" a SET state = 'waiting', content = (a.content - 'problem') || jsonb_build_object('simulated', r.simulated)
  FROM "RigRun" r JOIN "Lot" l ON l.id = r."lotId"
  WHERE r.id = a.id AND a.verdict IS NOT NULL AND r.problem->>'code' = 'lot-frozen' AND l.status = 'decided'
    AND NOT EXISTS (SELECT FROM "Unit" WHERE id = a."unitId" AND "standingDefect" IS NOT NULL)
  RETURNING a.*
), kept AS (
  INSERT INTO pending_audit (action, subject, "subjectId", "lotId", details)
  SELECT 'attempt.kept', 'attempt', id, "lotId",
    jsonb_build_object('serial', serial, 'kind', kind, 'state', state, 'verdict', verdict, 'readings', content->'readings')
  FROM late ORDER BY id
)
INSERT INTO "Concern" (id, "lotId", "unitId", "attemptId", kind, params, "raisedAt")
SELECT gen_random_uuid(), "lotId", "unitId", id, 'late-attempt', jsonb_build_object('serial', serial, 'by', by), now() FROM late;

-- Units that are better now than they once were: a person cleared them, or a later attempt hid the defect.

CREATE TEMP TABLE improved AS
SELECT u.id AS "unitId", u."lotId", u.serial, u.readout, u."standingDefect" AS after, worst.class AS before, worst.breaks,
  act.at, coalesce(act.details->>'signer', act."actorName") AS by,
  CASE
    WHEN u.ruling->>'verdict' <> 'pass' AND NOT u.ruling ? 'violations' THEN NULL
    WHEN act.details->>'action' = 'nd-hidden' THEN coalesce(act.details->>'reason', 'Not visible through the ND filter')
    WHEN act.action IN ('finding.reviewed', 'unit.inspected', 'record.signed') THEN act.details->>'reason'
  END AS reason
FROM (
  SELECT DISTINCT ON ("subjectId") "subjectId", seq, class, pg_temp.readable(details)->'because'->>0 AS breaks
  FROM "AuditEntry", substring(details FROM '"verdict":"(critical|major|minor)"') class
  WHERE action = 'unit.judged' AND class IS NOT NULL ORDER BY "subjectId", pg_temp.rank_of(class), seq DESC
) worst
JOIN "Unit" u ON u.id = worst."subjectId"::uuid AND pg_temp.rank_of(u."standingDefect") > pg_temp.rank_of(worst.class)
LEFT JOIN LATERAL (
  SELECT action, at, "actorName", pg_temp.readable(details) AS details FROM "AuditEntry" WHERE seq = (
    SELECT min(seq) - 1 FROM "AuditEntry"
    WHERE subject = 'unit' AND "subjectId" = worst."subjectId" AND seq > worst.seq AND action = 'unit.judged')
) act ON TRUE;

INSERT INTO "Clearance" (id, "lotId", "unitId", before, after, reason, at, by)
SELECT gen_random_uuid(), "lotId", "unitId", before, after, reason, at, by FROM improved WHERE reason IS NOT NULL;

INSERT INTO pending_audit (action, subject, "subjectId", "lotId", details)
SELECT 'unit.cleared', 'unit', "unitId", "lotId",
  jsonb_build_object('serial', serial, 'before', before, 'after', after, 'reason', reason, 'by', by)
FROM improved WHERE reason IS NOT NULL ORDER BY "unitId";

INSERT INTO "Concern" (id, "lotId", "unitId", kind, params, "raisedAt")
SELECT gen_random_uuid(), "lotId", "unitId", 'lost-defect',
  jsonb_build_object('serial', serial, 'class', before, 'breaks', coalesce(breaks, before)), now()
FROM improved WHERE reason IS NULL AND readout = '';

-- Goods that had left, and that a reopening put back on hold. Only a person knows where they are.

INSERT INTO "Concern" (id, "lotId", kind, params, "raisedAt")
SELECT DISTINCT ON (l.id) gen_random_uuid(), l.id, 'left-before-upgrade', jsonb_build_object('disposition', n.disposition), now()
FROM "Lot" l JOIN "Nonconformance" n ON n."lotId" = l.id
WHERE n.source = 'inspection' AND n.disposition IN ('return', 'scrap') AND n."withdrawnAt" IS NOT NULL
  AND NOT EXISTS (SELECT FROM "Nonconformance" WHERE "lotId" = l.id AND "sourceId" = l."decisionId" AND disposition IN ('return', 'scrap'))
ORDER BY l.id, n.number DESC;

INSERT INTO pending_audit (action, subject, "subjectId", "lotId", details)
SELECT 'concern.raised', 'concern', id, "lotId",
  jsonb_build_object('kind', kind, 'unitId', "unitId", 'attemptId', "attemptId", 'params', params)
FROM "Concern" ORDER BY "lotId", id;

-- Opening balances. History cannot be replayed, since dispositions and lab samples left no figures.

UPDATE "Lot" l SET "unrecordedDefectives" = greatest(0, sorted.defectives - (
  SELECT count(*) FROM "Unit" WHERE "lotId" = l.id AND readout = '' AND "standingDefect" IS NOT NULL))
FROM (
  SELECT DISTINCT ON ("lotId") "lotId", substring(details FROM '"defectives":(\d+)')::int AS defectives
  FROM "AuditEntry" WHERE action = 'lot.sorted' ORDER BY "lotId", seq DESC
) sorted WHERE sorted."lotId" = l.id;

UPDATE "Lot" l SET
  "reworkQuantity" = CASE WHEN n.disposition = 'rework' THEN l."rejectedQuantity" ELSE 0 END,
  "returnedQuantity" = CASE WHEN n.disposition = 'return' THEN l."rejectedQuantity" ELSE 0 END,
  "scrappedQuantity" = CASE WHEN n.disposition = 'scrap' THEN l."rejectedQuantity" ELSE 0 END
FROM "Nonconformance" n
WHERE n."lotId" = l.id AND n."sourceId" = l."decisionId" AND n.disposition IN ('rework', 'return', 'scrap');

-- What came back as another lot has left this one.
UPDATE "Lot" l SET
  "returnedQuantity" = least(l."rejectedQuantity", back.quantity),
  "reworkQuantity" = greatest(0, l."reworkQuantity" - back.quantity)
FROM (SELECT "resubmissionOfId" AS id, sum(quantity) AS quantity FROM "Lot" WHERE "resubmissionOfId" IS NOT NULL GROUP BY 1) back
WHERE back.id = l.id AND l."returnedQuantity" + l."scrappedQuantity" = 0;

INSERT INTO "StockMovement" ("lotId", "from", "to", quantity, "unitIds", act, at, by)
SELECT l.id, m."from"::"StockPlace", m."to"::"StockPlace", m.quantity, '{}',
  CASE WHEN step = 0 THEN 'receipt' ELSE 'opening-balance' END,
  CASE WHEN step = 0 THEN l."createdAt" ELSE now() END, CASE WHEN step = 0 THEN l."createdBy" ELSE 'Upgrade' END
FROM "Lot" l, LATERAL (VALUES
  (0, 'received', 'held', l.quantity),
  (1, 'held', 'released', l."releasedQuantity"),
  (2, 'held', 'rejected', l."rejectedQuantity" - l."reworkQuantity" - l."returnedQuantity" - l."scrappedQuantity"),
  (3, 'held', 'rework', l."reworkQuantity"),
  (4, 'held', 'returned', l."returnedQuantity"),
  (5, 'held', 'scrapped', l."scrappedQuantity"),
  (6, 'held', 'lab', l."labQuantity")) m (step, "from", "to", quantity)
WHERE m.quantity > 0 ORDER BY l.id, step;

INSERT INTO pending_audit (action, subject, "subjectId", "lotId", details)
SELECT 'stock.opened', 'lot', l.id, l.id,
  jsonb_build_object('practice', l.practice, 'unrecordedDefectives', l."unrecordedDefectives", 'movements', ledger.movements)
FROM "Lot" l JOIN (
  SELECT "lotId", jsonb_agg(to_jsonb(m) - '{lotId,at,actId,reason}'::text[] ORDER BY id) AS movements FROM "StockMovement" m GROUP BY 1
) ledger ON ledger."lotId" = l.id ORDER BY l.id;

-- Practice lots leave switching and warnings, and a rejection for a critical defect enters them.

CREATE TEMP TABLE replayed AS
SELECT DISTINCT s.id, s."supplierId", s."moduleId" FROM "SamplingScheme" s
JOIN "Lot" l USING ("supplierId", "moduleId") LEFT JOIN "Decision" d ON d.id = l."decisionId"
WHERE l.practice OR d.tally->'classes'->'critical'->>'outcome' = 'rejected';

INSERT INTO "OutboxMessage" (topic, payload)
SELECT 'switching.replay', jsonb_build_object('schemeId', id) FROM replayed
UNION ALL SELECT 'supplier.look-again', jsonb_build_object('supplierId', "supplierId", 'module', "moduleId") FROM replayed;

DROP TABLE improved, replayed;
DROP FUNCTION pg_temp.readable, pg_temp.rank_of;

-- Last, since it is several times faster to index and check these tables whole than row by row.

CREATE INDEX "StockMovement_lotId_id_idx" ON "StockMovement"("lotId", "id");

CREATE UNIQUE INDEX "Attempt_analysisId_key" ON "Attempt"("analysisId");

CREATE INDEX "Attempt_unitId_idx" ON "Attempt"("unitId");

CREATE INDEX "Attempt_lotId_state_idx" ON "Attempt"("lotId", "state");

ALTER TABLE "StockMovement" ADD CONSTRAINT "StockMovement_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Attempt" ADD CONSTRAINT "Attempt_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Attempt" ADD CONSTRAINT "Attempt_unitId_fkey" FOREIGN KEY ("unitId") REFERENCES "Unit"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ANALYZE "Attempt", "StockMovement", "Concern", "Clearance", "Lot", "Unit";
