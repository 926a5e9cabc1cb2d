-- For finding a lot by any part of its number.
CREATE EXTENSION IF NOT EXISTS pg_trgm;

ALTER TABLE "Photo" ADD COLUMN     "droppedAt" TIMESTAMPTZ(3);

CREATE TABLE "Preview" (
    "originalHash" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "Preview_pkey" PRIMARY KEY ("originalHash")
);

CREATE INDEX "Preview_hash_idx" ON "Preview"("hash");

CREATE INDEX "Finding_photoHash_idx" ON "Finding"("photoHash");

CREATE INDEX "Lot_supplierId_createdAt_id_idx" ON "Lot"("supplierId", "createdAt", "id");

CREATE INDEX "Lot_status_createdAt_id_idx" ON "Lot"("status", "createdAt", "id");

CREATE INDEX "Lot_lotNumber_orderNumber_idx" ON "Lot" USING GIN ("lotNumber" gin_trgm_ops, "orderNumber" gin_trgm_ops);
