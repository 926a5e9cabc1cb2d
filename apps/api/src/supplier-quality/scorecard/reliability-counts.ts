import type { Tx } from '../../platform/index.js';
import { inScope, type Scope, type Stream } from './scope.js';

export interface TestCounts extends Stream {
  passed: number;
  failed: number;
}

export function countTests(tx: Tx, scope: Scope): Promise<TestCounts[]> {
  return tx.$queryRaw`
    SELECT l."supplierId", l."moduleId" AS module,
      count(*) FILTER (WHERE t.status = 'passed')::int AS passed,
      count(*) FILTER (WHERE t.status = 'failed')::int AS failed
    FROM "LabTest" t JOIN "LabRequest" r ON r.id = t."requestId" JOIN "Lot" l ON l.id = r."lotId"
    WHERE ${inScope(scope)} AND l."resubmissionOfId" IS NULL GROUP BY 1, 2`;
}
