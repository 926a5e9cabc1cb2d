CREATE TABLE "SamplingScheme" (
    "id" UUID NOT NULL,
    "supplierId" UUID NOT NULL,
    "moduleId" TEXT NOT NULL,
    "settings" JSONB NOT NULL DEFAULT '{}',
    "statuses" JSONB NOT NULL DEFAULT '[]',
    "state" TEXT NOT NULL DEFAULT 'normal',
    "oneRejectionFromTightened" BOOLEAN NOT NULL DEFAULT false,
    "needsAttention" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "SamplingScheme_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SwitchingAction" (
    "id" UUID NOT NULL,
    "schemeId" UUID NOT NULL,
    "action" TEXT NOT NULL,
    "classes" TEXT[],
    "reason" TEXT NOT NULL,
    "takenAt" TIMESTAMPTZ(3) NOT NULL,
    "takenBy" TEXT NOT NULL,

    CONSTRAINT "SwitchingAction_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "SamplingScheme_supplierId_moduleId_key" ON "SamplingScheme"("supplierId", "moduleId");

CREATE INDEX "SwitchingAction_schemeId_idx" ON "SwitchingAction"("schemeId");

ALTER TABLE "SamplingScheme" ADD CONSTRAINT "SamplingScheme_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "SwitchingAction" ADD CONSTRAINT "SwitchingAction_schemeId_fkey" FOREIGN KEY ("schemeId") REFERENCES "SamplingScheme"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "SwitchingAction" FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewrite();
