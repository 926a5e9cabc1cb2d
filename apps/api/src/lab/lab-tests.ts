import { Refusal, type Stress, type AuditAction } from '@panelgate/contracts';
import { type Change, found, type LabTest, type LabTestStatus, type Prisma, type Tx } from '../platform/index.js';
import { type TestDefinition, testDefinitionSchema } from './rules/test-definition.js';

export const OPEN_STATUSES: LabTestStatus[] = ['waiting', 'running', 'recovering'];

export const WITH_REQUEST = { request: { include: { lot: true } } } satisfies Prisma.LabTestInclude;
export type TestRow = Prisma.LabTestGetPayload<{ include: typeof WITH_REQUEST }>;

export function definitionOf({ definition }: Pick<LabTest, 'definition'>): TestDefinition {
  return testDefinitionSchema.parse(definition);
}

/** How a request is known on the floor. */
export function requestCode({ number }: { number: number }): string {
  return `RT-${String(number).padStart(4, '0')}`;
}

/** What an interrupted test still owes. A mechanical test starts again from the beginning. */
export function stressToGo(test: Pick<LabTest, 'definition' | 'age'>): Stress {
  const { stress } = definitionOf(test);
  if (stress.kind === 'steady')
    return { ...stress, hours: Math.max(0.1, Math.ceil((stress.hours - test.age) * 10 - 1e-6) / 10) };
  return stress.kind === 'cycle' ? { ...stress, cycles: Math.max(1, stress.cycles - test.age) } : stress;
}

export async function findTest(tx: Tx, id: string): Promise<TestRow> {
  return found(await tx.labTest.findUnique({ where: { id }, include: WITH_REQUEST }), 'test');
}

export function requireStatus({ title, status }: LabTest, allowed: readonly LabTestStatus[]): void {
  if (allowed.includes(status)) return;
  const state = status === 'passed' || status === 'failed' ? 'concluded' : status;
  throw new Refusal('conflict', `lab-test-${state}`, `This cannot be done while ${title} is ${state}.`, { title });
}

export function auditTest(change: Change, test: TestRow, action: AuditAction<'lab-test'>, details: object = {}): void {
  const about = { request: requestCode(test.request), test: test.title, ...details };
  change.audit({ action, subject: 'lab-test', subjectId: test.id, lotId: test.request.lotId, details: about });
}
