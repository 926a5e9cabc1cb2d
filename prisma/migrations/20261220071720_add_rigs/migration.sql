CREATE TABLE "Rig" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "tokenId" UUID NOT NULL,
    "local" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "retiredAt" TIMESTAMPTZ(3),
    "report" JSONB,
    "seenAt" TIMESTAMPTZ(3),
    "holderId" UUID,
    "holderName" TEXT,
    "holderSeenAt" TIMESTAMPTZ(3),
    "manualSeenAt" TIMESTAMPTZ(3),
    "preview" JSONB,

    CONSTRAINT "Rig_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "RigCommand" (
    "id" SERIAL NOT NULL,
    "rigId" UUID NOT NULL,
    "bootId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "command" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RigCommand_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "RigRun" (
    "id" UUID NOT NULL,
    "rigId" UUID NOT NULL,
    "lotId" UUID NOT NULL,
    "serial" TEXT NOT NULL,
    "readout" TEXT NOT NULL DEFAULT '',
    "simulated" BOOLEAN NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "startedBy" TEXT NOT NULL,
    "outcome" TEXT,
    "problem" JSONB,
    "record" JSONB,
    "photos" JSONB,
    "receivedAt" TIMESTAMPTZ(3),
    "unitId" UUID,

    CONSTRAINT "RigRun_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Rig_tokenId_key" ON "Rig"("tokenId");

CREATE INDEX "RigCommand_rigId_idx" ON "RigCommand"("rigId");

CREATE INDEX "RigRun_rigId_startedAt_idx" ON "RigRun"("rigId", "startedAt");

CREATE INDEX "RigRun_lotId_idx" ON "RigRun"("lotId");

CREATE INDEX "RigRun_unitId_idx" ON "RigRun"("unitId");

CREATE INDEX "RigRun_outcome_idx" ON "RigRun"("outcome");

ALTER TABLE "RigCommand" ADD CONSTRAINT "RigCommand_rigId_fkey" FOREIGN KEY ("rigId") REFERENCES "Rig"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "RigRun" ADD CONSTRAINT "RigRun_rigId_fkey" FOREIGN KEY ("rigId") REFERENCES "Rig"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "RigRun" ADD CONSTRAINT "RigRun_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "RigRun" ADD CONSTRAINT "RigRun_unitId_fkey" FOREIGN KEY ("unitId") REFERENCES "Unit"("id") ON DELETE SET NULL ON UPDATE CASCADE;
