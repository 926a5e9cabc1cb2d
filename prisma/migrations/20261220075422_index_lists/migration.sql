CREATE INDEX "Lot_moduleId_createdAt_id_idx" ON "Lot"("moduleId", "createdAt", "id");

CREATE INDEX "Lot_resubmissionOfId_idx" ON "Lot"("resubmissionOfId");

CREATE INDEX "Decision_outcome_idx" ON "Decision"("outcome");

CREATE INDEX "Nonconformance_disposition_number_idx" ON "Nonconformance"("disposition", "number");
