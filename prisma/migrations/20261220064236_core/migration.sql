CREATE TYPE "LotStatus" AS ENUM ('open', 'sorting', 'decided');

CREATE TYPE "Outcome" AS ENUM ('accept', 'reject', 'concession', 'sort');

CREATE TYPE "UnitPurpose" AS ENUM ('sample', 'sort', 'readout');

CREATE TYPE "AnalysisStatus" AS ENUM ('queued', 'running', 'done', 'failed');

CREATE TYPE "FindingStatus" AS ENUM ('standing', 'dismissed', 'replaced', 'superseded');

CREATE TABLE "AuditEntry" (
    "seq" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actorKind" TEXT NOT NULL,
    "actorId" TEXT,
    "actorName" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "subjectId" TEXT NOT NULL,
    "lotId" UUID,
    "details" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("seq")
);

CREATE TABLE "OutboxMessage" (
    "id" BIGSERIAL NOT NULL,
    "topic" TEXT NOT NULL,
    "payload" JSONB NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "dueAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastError" TEXT,

    CONSTRAINT "OutboxMessage_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Setting" (
    "key" TEXT NOT NULL,
    "value" JSONB NOT NULL,

    CONSTRAINT "Setting_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "User" (
    "id" UUID NOT NULL,
    "username" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "passwordHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "disabledAt" TIMESTAMPTZ(3),

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Session" (
    "secretHash" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("secretHash")
);

CREATE TABLE "ApiToken" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "PasswordAttempt" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PasswordAttempt_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "Signature" (
    "id" UUID NOT NULL,
    "subject" TEXT NOT NULL,
    "subjectId" TEXT NOT NULL,
    "meaning" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "reason" TEXT,
    "contentHash" TEXT NOT NULL,
    "signedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Signature_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Supplier" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "nameKey" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Supplier_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Lot" (
    "id" UUID NOT NULL,
    "supplierId" UUID NOT NULL,
    "moduleId" TEXT NOT NULL,
    "specRevisionId" UUID NOT NULL,
    "lotNumber" TEXT NOT NULL,
    "quantity" INTEGER NOT NULL,
    "receivedOn" DATE NOT NULL,
    "dueOn" DATE NOT NULL,
    "claimBy" DATE,
    "orderNumber" TEXT,
    "dateCode" TEXT,
    "unitsPerCarton" INTEGER,
    "rawScan" TEXT,
    "resubmissionOfId" UUID,
    "plans" JSONB NOT NULL,
    "samplingBasis" JSONB NOT NULL,
    "drawSeed" INTEGER NOT NULL,
    "room" JSONB,
    "status" "LotStatus" NOT NULL DEFAULT 'open',
    "recommendation" TEXT NOT NULL DEFAULT 'continue',
    "sampleSize" INTEGER NOT NULL,
    "unitCount" INTEGER NOT NULL DEFAULT 0,
    "releasedQuantity" INTEGER NOT NULL DEFAULT 0,
    "rejectedQuantity" INTEGER NOT NULL DEFAULT 0,
    "decisionId" UUID,
    "simulated" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "createdBy" TEXT NOT NULL,

    CONSTRAINT "Lot_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Decision" (
    "id" UUID NOT NULL,
    "lotId" UUID NOT NULL,
    "outcome" "Outcome" NOT NULL,
    "recommendation" TEXT NOT NULL,
    "reason" TEXT,
    "tally" JSONB NOT NULL,
    "inspected" INTEGER NOT NULL,
    "defectives" INTEGER NOT NULL,
    "curtailed" BOOLEAN NOT NULL,
    "releasedQuantity" INTEGER NOT NULL,
    "rejectedQuantity" INTEGER NOT NULL,
    "decidedAt" TIMESTAMPTZ(3) NOT NULL,
    "decidedBy" TEXT NOT NULL,

    CONSTRAINT "Decision_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Nonconformance" (
    "id" UUID NOT NULL,
    "number" SERIAL NOT NULL,
    "lotId" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "sourceId" UUID NOT NULL,
    "description" TEXT NOT NULL,
    "quantity" INTEGER NOT NULL,
    "disposition" TEXT,
    "openedAt" TIMESTAMPTZ(3) NOT NULL,
    "openedBy" TEXT NOT NULL,
    "disposedAt" TIMESTAMPTZ(3),
    "withdrawnAt" TIMESTAMPTZ(3),

    CONSTRAINT "Nonconformance_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SpecRevision" (
    "id" UUID NOT NULL,
    "moduleId" TEXT NOT NULL,
    "moduleKey" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "spec" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "createdBy" TEXT NOT NULL,
    "approvedAt" TIMESTAMPTZ(3),
    "approvedBy" TEXT,

    CONSTRAINT "SpecRevision_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Unit" (
    "id" UUID NOT NULL,
    "lotId" UUID NOT NULL,
    "serial" TEXT NOT NULL,
    "serialKey" TEXT NOT NULL,
    "purpose" "UnitPurpose" NOT NULL DEFAULT 'sample',
    "readout" TEXT NOT NULL DEFAULT '',
    "position" INTEGER,
    "verdict" TEXT,
    "judgement" JSONB,
    "pendingCount" INTEGER NOT NULL DEFAULT 0,
    "seenByEye" BOOLEAN NOT NULL DEFAULT false,
    "ruling" JSONB,
    "analysisId" UUID,
    "simulated" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "createdBy" TEXT NOT NULL,

    CONSTRAINT "Unit_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Analysis" (
    "id" UUID NOT NULL,
    "unitId" UUID NOT NULL,
    "status" "AnalysisStatus" NOT NULL DEFAULT 'queued',
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "capture" JSONB,
    "result" JSONB,
    "problem" JSONB,
    "queuedAt" TIMESTAMPTZ(3) NOT NULL,
    "queuedBy" TEXT NOT NULL,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Analysis_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Photo" (
    "id" UUID NOT NULL,
    "analysisId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "bytes" INTEGER NOT NULL,
    "pattern" TEXT,

    CONSTRAINT "Photo_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Finding" (
    "id" UUID NOT NULL,
    "unitId" UUID NOT NULL,
    "analysisId" UUID,
    "createdBy" TEXT,
    "replacesId" UUID,
    "status" "FindingStatus" NOT NULL DEFAULT 'standing',
    "kind" TEXT NOT NULL,
    "xMm" DOUBLE PRECISION,
    "yMm" DOUBLE PRECISION,
    "data" JSONB NOT NULL,
    "photoHash" TEXT,

    CONSTRAINT "Finding_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "FindingReview" (
    "id" UUID NOT NULL,
    "findingId" UUID NOT NULL,
    "action" TEXT NOT NULL,
    "reason" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "by" TEXT NOT NULL,

    CONSTRAINT "FindingReview_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "CheckResult" (
    "id" UUID NOT NULL,
    "unitId" UUID NOT NULL,
    "check" TEXT NOT NULL,
    "ok" BOOLEAN,
    "value" DOUBLE PRECISION,
    "reason" TEXT,
    "superseded" BOOLEAN NOT NULL DEFAULT false,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "by" TEXT NOT NULL,

    CONSTRAINT "CheckResult_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Measurement" (
    "id" UUID NOT NULL,
    "unitId" UUID NOT NULL,
    "quantity" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "section" TEXT NOT NULL,
    "class" TEXT NOT NULL,
    "value" DOUBLE PRECISION,
    "symbol" TEXT NOT NULL,
    "min" DOUBLE PRECISION,
    "max" DOUBLE PRECISION,
    "outcome" TEXT NOT NULL,
    "superseded" BOOLEAN NOT NULL DEFAULT false,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "by" TEXT NOT NULL,

    CONSTRAINT "Measurement_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "UnitViolation" (
    "unitId" UUID NOT NULL,
    "criterion" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "class" TEXT NOT NULL,

    CONSTRAINT "UnitViolation_pkey" PRIMARY KEY ("unitId","criterion")
);

CREATE INDEX "AuditEntry_subject_subjectId_seq_idx" ON "AuditEntry"("subject", "subjectId", "seq");

CREATE INDEX "AuditEntry_lotId_seq_idx" ON "AuditEntry"("lotId", "seq");

CREATE INDEX "OutboxMessage_dueAt_idx" ON "OutboxMessage"("dueAt");

CREATE UNIQUE INDEX "User_username_key" ON "User"("username");

CREATE INDEX "Session_userId_idx" ON "Session"("userId");

CREATE UNIQUE INDEX "ApiToken_secretHash_key" ON "ApiToken"("secretHash");

CREATE INDEX "Signature_subject_subjectId_idx" ON "Signature"("subject", "subjectId");

CREATE UNIQUE INDEX "Supplier_nameKey_key" ON "Supplier"("nameKey");

CREATE UNIQUE INDEX "Lot_decisionId_key" ON "Lot"("decisionId");

CREATE INDEX "Lot_supplierId_moduleId_receivedOn_idx" ON "Lot"("supplierId", "moduleId", "receivedOn");

CREATE INDEX "Lot_status_dueOn_idx" ON "Lot"("status", "dueOn");

CREATE INDEX "Lot_createdAt_id_idx" ON "Lot"("createdAt", "id");

CREATE INDEX "Decision_lotId_decidedAt_idx" ON "Decision"("lotId", "decidedAt");

CREATE INDEX "Decision_decidedAt_idx" ON "Decision"("decidedAt");

CREATE UNIQUE INDEX "Nonconformance_number_key" ON "Nonconformance"("number");

CREATE INDEX "Nonconformance_lotId_idx" ON "Nonconformance"("lotId");

CREATE UNIQUE INDEX "SpecRevision_moduleKey_revision_key" ON "SpecRevision"("moduleKey", "revision");

CREATE UNIQUE INDEX "Unit_analysisId_key" ON "Unit"("analysisId");

CREATE INDEX "Unit_serialKey_idx" ON "Unit"("serialKey");

CREATE INDEX "Unit_verdict_createdAt_idx" ON "Unit"("verdict", "createdAt");

CREATE UNIQUE INDEX "Unit_lotId_serialKey_readout_key" ON "Unit"("lotId", "serialKey", "readout");

CREATE UNIQUE INDEX "Unit_lotId_position_key" ON "Unit"("lotId", "position");

CREATE INDEX "Analysis_unitId_idx" ON "Analysis"("unitId");

CREATE INDEX "Analysis_status_queuedAt_idx" ON "Analysis"("status", "queuedAt");

CREATE INDEX "Photo_analysisId_idx" ON "Photo"("analysisId");

CREATE INDEX "Photo_hash_idx" ON "Photo"("hash");

CREATE INDEX "Finding_unitId_idx" ON "Finding"("unitId");

CREATE INDEX "FindingReview_findingId_idx" ON "FindingReview"("findingId");

CREATE INDEX "CheckResult_unitId_idx" ON "CheckResult"("unitId");

CREATE INDEX "Measurement_unitId_idx" ON "Measurement"("unitId");

ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Signature" ADD CONSTRAINT "Signature_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Lot" ADD CONSTRAINT "Lot_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Lot" ADD CONSTRAINT "Lot_specRevisionId_fkey" FOREIGN KEY ("specRevisionId") REFERENCES "SpecRevision"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Lot" ADD CONSTRAINT "Lot_resubmissionOfId_fkey" FOREIGN KEY ("resubmissionOfId") REFERENCES "Lot"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Lot" ADD CONSTRAINT "Lot_decisionId_fkey" FOREIGN KEY ("decisionId") REFERENCES "Decision"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Decision" ADD CONSTRAINT "Decision_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Nonconformance" ADD CONSTRAINT "Nonconformance_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Unit" ADD CONSTRAINT "Unit_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Unit" ADD CONSTRAINT "Unit_analysisId_fkey" FOREIGN KEY ("analysisId") REFERENCES "Analysis"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Analysis" ADD CONSTRAINT "Analysis_unitId_fkey" FOREIGN KEY ("unitId") REFERENCES "Unit"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Photo" ADD CONSTRAINT "Photo_analysisId_fkey" FOREIGN KEY ("analysisId") REFERENCES "Analysis"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Finding" ADD CONSTRAINT "Finding_unitId_fkey" FOREIGN KEY ("unitId") REFERENCES "Unit"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Finding" ADD CONSTRAINT "Finding_analysisId_fkey" FOREIGN KEY ("analysisId") REFERENCES "Analysis"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "FindingReview" ADD CONSTRAINT "FindingReview_findingId_fkey" FOREIGN KEY ("findingId") REFERENCES "Finding"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "CheckResult" ADD CONSTRAINT "CheckResult_unitId_fkey" FOREIGN KEY ("unitId") REFERENCES "Unit"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Measurement" ADD CONSTRAINT "Measurement_unitId_fkey" FOREIGN KEY ("unitId") REFERENCES "Unit"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "UnitViolation" ADD CONSTRAINT "UnitViolation_unitId_fkey" FOREIGN KEY ("unitId") REFERENCES "Unit"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Evidence is append-only, whatever program connects.
CREATE FUNCTION refuse_rewrite() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'restrict_violation';
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEntry" FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewrite();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Signature" FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewrite();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Decision" FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewrite();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "FindingReview" FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewrite();

ALTER TABLE "Lot" ADD CONSTRAINT "Lot_stock_check"
  CHECK ("releasedQuantity" >= 0 AND "rejectedQuantity" >= 0 AND "releasedQuantity" + "rejectedQuantity" <= "quantity");
