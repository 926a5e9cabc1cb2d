CREATE TYPE "CorrectiveActionStatus" AS ENUM ('open', 'answered', 'verifying', 'closed', 'cancelled');

CREATE TABLE "FirstSample" (
    "lotId" UUID NOT NULL,
    "planned" INTEGER NOT NULL,
    "inspected" INTEGER NOT NULL,
    "defective" INTEGER NOT NULL,
    "weight" DOUBLE PRECISION NOT NULL,
    "weightedDefective" DOUBLE PRECISION NOT NULL,
    "varianceWeight" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "FirstSample_pkey" PRIMARY KEY ("lotId")
);

CREATE TABLE "SupplierWarning" (
    "id" UUID NOT NULL,
    "supplierId" UUID NOT NULL,
    "moduleId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "sentence" JSONB NOT NULL,
    "since" DATE NOT NULL,
    "simulated" BOOLEAN NOT NULL,
    "raisedAt" TIMESTAMPTZ(3) NOT NULL,
    "clearedAt" TIMESTAMPTZ(3),
    "acknowledgedAt" TIMESTAMPTZ(3),
    "acknowledgedBy" TEXT,

    CONSTRAINT "SupplierWarning_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "CorrectiveAction" (
    "id" UUID NOT NULL,
    "number" SERIAL NOT NULL,
    "nonconformanceId" UUID NOT NULL,
    "status" "CorrectiveActionStatus" NOT NULL DEFAULT 'open',
    "ownerId" UUID NOT NULL,
    "ownerName" TEXT NOT NULL,
    "problem" TEXT NOT NULL,
    "criteria" JSONB NOT NULL,
    "containmentDue" DATE NOT NULL,
    "answerDue" DATE NOT NULL,
    "team" TEXT,
    "containment" TEXT,
    "rootCause" TEXT,
    "action" TEXT,
    "prevention" TEXT,
    "effectiveFrom" DATE,
    "answeredOn" DATE,
    "returnNote" TEXT,
    "lotsToCheck" INTEGER NOT NULL,
    "effective" BOOLEAN,
    "closingNote" TEXT,
    "openedAt" TIMESTAMPTZ(3) NOT NULL,
    "closedAt" TIMESTAMPTZ(3),

    CONSTRAINT "CorrectiveAction_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SupplierLink" (
    "id" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "secretHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "createdBy" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "SupplierLink_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "CorrectiveActionFile" (
    "id" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "bytes" INTEGER NOT NULL,
    "shared" BOOLEAN NOT NULL,
    "addedAt" TIMESTAMPTZ(3) NOT NULL,
    "addedBy" TEXT NOT NULL,

    CONSTRAINT "CorrectiveActionFile_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "SupplierWarning_supplierId_moduleId_clearedAt_idx" ON "SupplierWarning"("supplierId", "moduleId", "clearedAt");

CREATE INDEX "SupplierWarning_clearedAt_raisedAt_idx" ON "SupplierWarning"("clearedAt", "raisedAt");

CREATE UNIQUE INDEX "CorrectiveAction_number_key" ON "CorrectiveAction"("number");

CREATE INDEX "CorrectiveAction_nonconformanceId_idx" ON "CorrectiveAction"("nonconformanceId");

CREATE INDEX "CorrectiveAction_status_answerDue_idx" ON "CorrectiveAction"("status", "answerDue");

CREATE UNIQUE INDEX "SupplierLink_secretHash_key" ON "SupplierLink"("secretHash");

CREATE INDEX "SupplierLink_requestId_idx" ON "SupplierLink"("requestId");

CREATE INDEX "CorrectiveActionFile_requestId_idx" ON "CorrectiveActionFile"("requestId");

ALTER TABLE "FirstSample" ADD CONSTRAINT "FirstSample_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "SupplierWarning" ADD CONSTRAINT "SupplierWarning_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "CorrectiveAction" ADD CONSTRAINT "CorrectiveAction_nonconformanceId_fkey" FOREIGN KEY ("nonconformanceId") REFERENCES "Nonconformance"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "SupplierLink" ADD CONSTRAINT "SupplierLink_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "CorrectiveAction"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "CorrectiveActionFile" ADD CONSTRAINT "CorrectiveActionFile_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "CorrectiveAction"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
