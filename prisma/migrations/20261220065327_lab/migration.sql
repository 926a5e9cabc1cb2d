CREATE TYPE "LabDowntimeKind" AS ENUM ('maintenance', 'calibration', 'breakdown');

CREATE TYPE "LabPurpose" AS ENUM ('qualification', 'periodic');

CREATE TYPE "LabPriority" AS ENUM ('normal', 'high', 'urgent');

CREATE TYPE "LabTestStatus" AS ENUM ('waiting', 'running', 'recovering', 'passed', 'failed', 'cancelled');

CREATE TYPE "LabBookingState" AS ENUM ('planned', 'running', 'done', 'interrupted');

CREATE TYPE "LabReadingSource" AS ENUM ('agent', 'file', 'hand');

CREATE TYPE "LabStage" AS ENUM ('before', 'during', 'after');

ALTER TABLE "Lot" ADD COLUMN     "labQuantity" INTEGER NOT NULL DEFAULT 0;

CREATE TABLE "LabEquipment" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "nameKey" TEXT NOT NULL,
    "capability" JSONB NOT NULL,
    "handlingMinutes" INTEGER NOT NULL,
    "maxGapMinutes" INTEGER NOT NULL,
    "calendar" JSONB,
    "retired" BOOLEAN NOT NULL DEFAULT false,
    "status" JSONB,

    CONSTRAINT "LabEquipment_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LabDowntime" (
    "id" UUID NOT NULL,
    "equipmentId" UUID NOT NULL,
    "kind" "LabDowntimeKind" NOT NULL,
    "from" TIMESTAMPTZ(3) NOT NULL,
    "to" TIMESTAMPTZ(3),
    "note" TEXT,

    CONSTRAINT "LabDowntime_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LabRequest" (
    "id" UUID NOT NULL,
    "number" SERIAL NOT NULL,
    "lotId" UUID NOT NULL,
    "purpose" "LabPurpose" NOT NULL,
    "priority" "LabPriority" NOT NULL,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,
    "note" TEXT,
    "assumptions" JSONB NOT NULL,
    "requestedAt" TIMESTAMPTZ(3) NOT NULL,
    "requestedBy" TEXT NOT NULL,
    "reportHash" TEXT,

    CONSTRAINT "LabRequest_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LabTest" (
    "id" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "definition" JSONB NOT NULL,
    "status" "LabTestStatus" NOT NULL DEFAULT 'waiting',
    "age" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "bookingId" UUID,
    "pin" JSONB,
    "unplaced" JSONB,
    "inspectAt" TIMESTAMPTZ(3),
    "doneAt" TIMESTAMPTZ(3),
    "result" JSONB,
    "note" TEXT,
    "finishedAt" TIMESTAMPTZ(3),
    "simulated" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "LabTest_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LabBooking" (
    "id" UUID NOT NULL,
    "equipmentId" UUID NOT NULL,
    "state" "LabBookingState" NOT NULL DEFAULT 'planned',
    "testIds" UUID[],
    "samples" INTEGER NOT NULL,
    "poweredSamples" INTEGER NOT NULL,
    "stress" JSONB NOT NULL,
    "loadAt" TIMESTAMPTZ(3) NOT NULL,
    "stressAt" TIMESTAMPTZ(3) NOT NULL,
    "unloadAt" TIMESTAMPTZ(3) NOT NULL,
    "freeAt" TIMESTAMPTZ(3) NOT NULL,
    "maxGapMinutes" INTEGER,
    "exposure" JSONB,
    "holdUntil" TIMESTAMPTZ(3),
    "note" TEXT,
    "simulated" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "LabBooking_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LabReading" (
    "bookingId" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "temperatureC" DOUBLE PRECISION NOT NULL,
    "humidityPercent" DOUBLE PRECISION,
    "source" "LabReadingSource" NOT NULL,

    CONSTRAINT "LabReading_pkey" PRIMARY KEY ("bookingId","at")
);

CREATE TABLE "LabSample" (
    "id" UUID NOT NULL,
    "testId" UUID NOT NULL,
    "unitKey" TEXT NOT NULL,
    "serial" TEXT NOT NULL,
    "withdrawn" TEXT,

    CONSTRAINT "LabSample_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LabReadOut" (
    "id" UUID NOT NULL,
    "sampleId" UUID NOT NULL,
    "stage" "LabStage" NOT NULL,
    "age" DOUBLE PRECISION NOT NULL,
    "unitId" UUID NOT NULL,
    "criteriaMet" TEXT[],
    "upset" TEXT,
    "ruling" JSONB,
    "takenAt" TIMESTAMPTZ(3) NOT NULL,
    "takenBy" TEXT NOT NULL,

    CONSTRAINT "LabReadOut_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LabCalendarFeed" (
    "userId" UUID NOT NULL,
    "secretHash" TEXT NOT NULL,

    CONSTRAINT "LabCalendarFeed_pkey" PRIMARY KEY ("userId")
);

CREATE UNIQUE INDEX "LabEquipment_nameKey_key" ON "LabEquipment"("nameKey");

CREATE INDEX "LabDowntime_equipmentId_idx" ON "LabDowntime"("equipmentId");

CREATE UNIQUE INDEX "LabRequest_number_key" ON "LabRequest"("number");

CREATE INDEX "LabRequest_lotId_idx" ON "LabRequest"("lotId");

CREATE INDEX "LabTest_status_idx" ON "LabTest"("status");

CREATE INDEX "LabTest_bookingId_idx" ON "LabTest"("bookingId");

CREATE UNIQUE INDEX "LabTest_requestId_position_key" ON "LabTest"("requestId", "position");

CREATE INDEX "LabBooking_state_freeAt_idx" ON "LabBooking"("state", "freeAt");

CREATE INDEX "LabBooking_testIds_idx" ON "LabBooking" USING GIN ("testIds");

CREATE UNIQUE INDEX "LabSample_unitKey_key" ON "LabSample"("unitKey");

CREATE INDEX "LabSample_testId_idx" ON "LabSample"("testId");

CREATE UNIQUE INDEX "LabReadOut_unitId_key" ON "LabReadOut"("unitId");

CREATE UNIQUE INDEX "LabReadOut_sampleId_stage_age_key" ON "LabReadOut"("sampleId", "stage", "age");

CREATE UNIQUE INDEX "LabCalendarFeed_secretHash_key" ON "LabCalendarFeed"("secretHash");

ALTER TABLE "LabDowntime" ADD CONSTRAINT "LabDowntime_equipmentId_fkey" FOREIGN KEY ("equipmentId") REFERENCES "LabEquipment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LabRequest" ADD CONSTRAINT "LabRequest_lotId_fkey" FOREIGN KEY ("lotId") REFERENCES "Lot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LabTest" ADD CONSTRAINT "LabTest_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "LabRequest"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LabTest" ADD CONSTRAINT "LabTest_bookingId_fkey" FOREIGN KEY ("bookingId") REFERENCES "LabBooking"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "LabBooking" ADD CONSTRAINT "LabBooking_equipmentId_fkey" FOREIGN KEY ("equipmentId") REFERENCES "LabEquipment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LabReading" ADD CONSTRAINT "LabReading_bookingId_fkey" FOREIGN KEY ("bookingId") REFERENCES "LabBooking"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LabSample" ADD CONSTRAINT "LabSample_testId_fkey" FOREIGN KEY ("testId") REFERENCES "LabTest"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LabReadOut" ADD CONSTRAINT "LabReadOut_sampleId_fkey" FOREIGN KEY ("sampleId") REFERENCES "LabSample"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LabReadOut" ADD CONSTRAINT "LabReadOut_unitId_fkey" FOREIGN KEY ("unitId") REFERENCES "Unit"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- A range of one id lets GiST compare ids, which would otherwise take the btree_gist extension.
CREATE TYPE uuidrange AS RANGE (subtype = uuid);

-- Deferred, because a new plan moves many bookings in one transaction.
ALTER TABLE "LabBooking" ADD CONSTRAINT "LabBooking_no_overlap"
  EXCLUDE USING gist (uuidrange("equipmentId", "equipmentId", '[]') WITH &&, tstzrange("loadAt", "freeAt") WITH &&)
  DEFERRABLE INITIALLY DEFERRED;

ALTER TABLE "LabBooking" ADD CONSTRAINT "LabBooking_order_check"
  CHECK ("loadAt" <= "stressAt" AND "stressAt" <= "unloadAt" AND "unloadAt" <= "freeAt");

CREATE FUNCTION check_lab_booking() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (
    SELECT 1 FROM "LabDowntime"
    WHERE "equipmentId" = NEW."equipmentId" AND tstzrange("from", "to") && tstzrange(NEW."loadAt", NEW."freeAt")
  ) THEN
    RAISE EXCEPTION 'the booking meets downtime' USING ERRCODE = 'exclusion_violation';
  END IF;
  IF EXISTS (
    SELECT 1 FROM "LabEquipment"
    WHERE id = NEW."equipmentId"
      AND (NEW.samples > (capability ->> 'slots')::int OR NEW."poweredSamples" > (capability ->> 'poweredSlots')::int)
  ) THEN
    RAISE EXCEPTION 'the booking needs more slots than there are' USING ERRCODE = 'check_violation';
  END IF;
  RETURN NEW;
END $$;

-- Only plans are checked: a chamber can break down in the middle of a run.
CREATE TRIGGER check_booking BEFORE INSERT OR UPDATE ON "LabBooking"
  FOR EACH ROW WHEN (NEW.state = 'planned') EXECUTE FUNCTION check_lab_booking();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "LabReading" FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewrite();
