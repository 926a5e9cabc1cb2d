import { capabilitySchema, proseText, Refusal, sentenceSchema, type AuditAction } from '@panelgate/contracts';
import { findSuitable } from '@panelgate/scheduling';
import type { Reliability } from '@panelgate/spec-db';
import { DateTime } from 'luxon';
import { z } from 'zod';
import { specOfRevision } from '../../catalog/index.js';
import { found, LabPriority, LabPurpose, type LabRequest, toJson, type Tx } from '../../platform/index.js';
import { labCalendar } from '../lab-calendar.js';
import type { LabChange } from '../lab-change.js';
import { requestCode } from '../lab-tests.js';
import { fitIn, holdBack, settlePlan } from '../planning/replan.js';
import { type Assumptions, assumptionsSchema } from '../rules/analyse-test.js';
import {
  chooseTest,
  chosenTestSchema,
  customTest,
  customTestSchema,
  datasheetTests,
  type TestDefinition,
  testDefinitionSchema,
} from '../rules/test-definition.js';

export const testChoiceSchema = z.object({
  /** Tests of the datasheet, by id. */
  tests: z.array(chosenTestSchema).max(50).optional(),
  customTests: z.array(customTestSchema).max(20).default([]),
});
export type TestChoice = z.infer<typeof testChoiceSchema>;

/** Without `tests`, it asks for every test of the datasheet. */
export const newRequestSchema = testChoiceSchema.extend({
  lotId: z.uuid(),
  purpose: z.enum(LabPurpose),
  priority: z.enum(LabPriority).default('normal'),
  dueOn: z.iso.date().refine((day) => day >= '2000' && day < '2200', 'must be a year from 2000 to 2199'),
  note: proseText(2000).optional(),
});
export type NewRequest = z.infer<typeof newRequestSchema>;

export const offerSchema = z.object({
  tests: z.array(z.object({ definition: testDefinitionSchema, lack: sentenceSchema.nullable() })),
});
export type Offer = z.infer<typeof offerSchema>;

async function reliabilityOf(tx: Tx, lotId: string): Promise<Reliability> {
  const lot = found(await tx.lot.findUnique({ where: { id: lotId } }), 'lot');
  return (await specOfRevision(tx, lot.specRevisionId)).spec.reliability;
}

/** The tests of a lot's datasheet, each with what the lab lacks for it. */
export async function offerTests(tx: Tx, lotId: string): Promise<Offer> {
  const rows = await tx.labEquipment.findMany({ where: { retired: false } });
  const equipment = rows.map(({ capability }) => ({ capability: capabilitySchema.parse(capability) }));
  const definitions = datasheetTests(await reliabilityOf(tx, lotId));
  return { tests: definitions.map((definition) => ({ definition, lack: findSuitable(definition, equipment).lack })) };
}

function definitionsOf(reliability: Reliability, { tests, customTests }: TestChoice): TestDefinition[] {
  const offered = datasheetTests(reliability);
  const definitions = [
    ...(tests?.map((choice) => chooseTest(offered, choice)) ?? offered),
    ...customTests.map((custom) => customTest(reliability, custom)),
  ];
  if (definitions.length === 0) throw new Refusal('invalid', 'no-lab-tests', 'Choose at least one test.');
  return definitions;
}

async function bookTests(
  change: LabChange,
  request: LabRequest,
  choice: TestChoice,
  action: AuditAction<'lab-request'>,
): Promise<void> {
  const { tx } = change;
  const definitions = definitionsOf(await reliabilityOf(tx, request.lotId), choice);
  const { quantity, simulated } = await tx.lot.findUniqueOrThrow({ where: { id: request.lotId } });
  const needed = definitions.reduce((sum, { samples }) => sum + samples, 0);
  if (needed > quantity) {
    throw new Refusal(
      'invalid',
      'lot-too-small',
      `These tests need ${needed} samples, and the lot has ${quantity} units.`,
      { needed, quantity },
    );
  }
  // Before the new tests exist, so that they fit into a plan whose times are up to date.
  await settlePlan(change, 'request');
  const earlier = await tx.labTest.count({ where: { requestId: request.id } });
  const tests = await tx.labTest.createManyAndReturn({
    data: definitions.map((definition, index) => ({
      requestId: request.id,
      position: earlier + index + 1,
      title: definition.title,
      definition: toJson(definition),
      simulated: simulated || change.simulated,
    })),
  });
  // Urgent work may push other work back, which a planner should see first.
  if (request.priority === 'urgent')
    await holdBack(
      change,
      tests.map(({ id }) => id),
    );
  else await fitIn(change);
  const { id: subjectId, lotId, purpose, priority, dueAt } = request;
  const details = { request: requestCode(request), purpose, priority, dueAt, tests: definitions };
  change.audit({ action, subject: 'lab-request', subjectId, lotId, details });
}

/** Returns the request's id. */
export async function requestTests(change: LabChange, fields: NewRequest): Promise<string> {
  const { tx, labNow } = change;
  const { lotId, purpose, priority, note, dueOn } = fields;
  found(await tx.lot.findUnique({ where: { id: lotId }, select: { id: true } }), 'lot');
  const { timeZone } = await labCalendar(tx);
  const dueAt = DateTime.fromISO(dueOn, { zone: timeZone }).endOf('day').startOf('minute').toJSDate();
  if (dueAt < labNow) throw new Refusal('invalid', 'in-the-past', 'The due date has passed.');
  const assumptions = toJson(assumptionsSchema.parse({}));
  const request = await tx.labRequest.create({
    data: { lotId, purpose, priority, note, dueAt, assumptions, requestedAt: labNow, requestedBy: change.actor.name },
  });
  await bookTests(change, request, fields, 'lab-request.made');
  return request.id;
}

export async function unsignedRequest(tx: Tx, id: string): Promise<LabRequest> {
  const request = found(await tx.labRequest.findUnique({ where: { id } }), 'request');
  if (request.reportHash === null) return request;
  const code = requestCode(request);
  throw new Refusal('conflict', 'lab-request-signed', `The report of ${code} is signed, so it cannot change.`, {
    request: code,
  });
}

export async function addTests(change: LabChange, id: string, { tests = [], customTests }: TestChoice): Promise<void> {
  await bookTests(change, await unsignedRequest(change.tx, id), { tests, customTests }, 'lab-request.extended');
}

export async function setAssumptions(change: LabChange, id: string, assumptions: Assumptions): Promise<void> {
  const { lotId, assumptions: before } = await unsignedRequest(change.tx, id);
  await change.tx.labRequest.update({ where: { id }, data: { assumptions: toJson(assumptions) } });
  change.audit({
    action: 'lab-request.assumed',
    subject: 'lab-request',
    subjectId: id,
    lotId,
    details: { before, after: assumptions },
  });
}
