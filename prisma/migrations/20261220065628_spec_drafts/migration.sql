ALTER TABLE "SpecRevision" ADD COLUMN     "reason" TEXT;

CREATE TABLE "SpecDraft" (
    "id" UUID NOT NULL,
    "spec" JSONB NOT NULL,
    "sourceId" UUID,
    "version" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedBy" TEXT NOT NULL,

    CONSTRAINT "SpecDraft_pkey" PRIMARY KEY ("id")
);

-- Lots are judged by the revision that they pin, so it must never change.
CREATE TRIGGER approved_is_final BEFORE UPDATE OR DELETE ON "SpecRevision"
  FOR EACH ROW WHEN (OLD."approvedAt" IS NOT NULL) EXECUTE FUNCTION refuse_rewrite();
