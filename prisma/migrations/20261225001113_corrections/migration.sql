ALTER TYPE "LotStatus" ADD VALUE 'cancelled';

ALTER TYPE "Outcome" ADD VALUE 'skip';

ALTER TYPE "UnitPurpose" ADD VALUE 'excluded';

ALTER TABLE "Lot" ADD COLUMN     "issuedQuantity" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "receiptCheck" JSONB,
ADD COLUMN     "skippable" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "splitFromId" UUID;

ALTER TABLE "Nonconformance" ADD COLUMN     "parts" JSONB NOT NULL DEFAULT '[]';

ALTER TABLE "Supplier" ADD COLUMN     "mergedIntoId" UUID,
ADD COLUMN     "mergedLotIds" UUID[];

ALTER TABLE "Unit" ADD COLUMN     "exclusion" JSONB;

CREATE TABLE "Attachment" (
    "id" UUID NOT NULL,
    "lotId" UUID NOT NULL,
    "unitId" UUID,
    "nonconformanceId" UUID,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "bytes" INTEGER NOT NULL,
    "addedAt" TIMESTAMPTZ(3) NOT NULL,
    "addedBy" TEXT NOT NULL,
    "withdrawn" TEXT,

    CONSTRAINT "Attachment_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "PartNumber" (
    "id" UUID NOT NULL,
    "number" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "moduleId" TEXT NOT NULL,
    "owner" TEXT NOT NULL,

    CONSTRAINT "PartNumber_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Attachment_lotId_idx" ON "Attachment"("lotId");

CREATE INDEX "Attachment_unitId_idx" ON "Attachment"("unitId");

CREATE UNIQUE INDEX "PartNumber_key_key" ON "PartNumber"("key");

CREATE INDEX "Lot_dateCode_idx" ON "Lot"("dateCode");

CREATE INDEX "Supplier_mergedIntoId_idx" ON "Supplier"("mergedIntoId");

ALTER TABLE "Supplier" ADD CONSTRAINT "Supplier_mergedIntoId_fkey" FOREIGN KEY ("mergedIntoId") REFERENCES "Supplier"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Attachment" ADD CONSTRAINT "Attachment_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- For Today's list of decided lots that still hold stock.
CREATE INDEX "Lot_held_idx" ON "Lot" ("dueOn", id)
  WHERE status = 'decided' AND (quantity - "releasedQuantity" - "rejectedQuantity" - "labQuantity") > 0;

CREATE INDEX "Nonconformance_escapes_idx" ON "Nonconformance" ("lotId") WHERE source IN ('line', 'field');

UPDATE "Supplier" SET "mergedLotIds" = '{}';

-- Invisible characters no longer count in a key. Only JavaScript knows which they are.
INSERT INTO "OutboxMessage" (topic, payload) SELECT 'keys.mend', '{}' WHERE EXISTS (SELECT FROM "Supplier");
