import { Body, Controller, Get, Param, Patch, Post } from '@nestjs/common';
import { z } from 'zod';
import { confirmSigner } from '../../identity/index.js';
import {
  type Actor,
  Allow,
  Answers,
  Caller,
  type Change,
  Changes,
  Database,
  Files,
  found,
  IdParam,
} from '../../platform/index.js';
import { takeInspectedUnit, takeInspection, type Taken } from './attempts/take-inspection.js';
import { clearingSchema, clearUnit } from './clear-unit.js';
import { defectivePast, type PastUnit, pastUnitSchema } from './concerns/serial-past.js';
import {
  excludeUnit,
  type Excluding,
  excludingSchema,
  moveUnit,
  type Moving,
  movingSchema,
  reinstateUnit,
} from './correct-units.js';
import { type InspectedUnit, inspectedUnitSchema, type SentInspection, sentInspectionSchema } from './inspection.js';
import { lockUnit, serialSchema } from './open-unit.js';
import { assertPhotosStored } from './photos/store-photos.js';
import { renameUnit, type Renaming, renamingSchema } from './rename-unit.js';
import { ruleOnUnit, type SignedUnitRuling, signedUnitRulingSchema } from './rule-on-unit.js';
import { showUnit, unitSchema, type UnitView } from './show-unit.js';
import { assertMayWorkOn } from './unit-access.js';

@Controller('api/v1')
export class UnitsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly files: Files,
  ) {}

  @Post('lots/:id/units')
  @Allow('inspect')
  @Answers(unitSchema, 'Add a unit that was inspected in full, by eye or elsewhere', 201)
  async add(
    @Caller() actor: Actor,
    @IdParam() lotId: string,
    @Body({ schema: inspectedUnitSchema }) body: InspectedUnit,
  ): Promise<UnitView> {
    await assertPhotosStored(this.files, body.findingPhotos);
    return this.take(actor, (change) => takeInspectedUnit(change, lotId, body));
  }

  @Post('lots/:id/units/:serial/inspection')
  @Allow('inspect')
  @Answers(unitSchema, 'Record part of an inspection by eye; makes the unit if it is new')
  async inspectSerial(
    @Caller() actor: Actor,
    @IdParam() lotId: string,
    @Param('serial', { schema: serialSchema }) serial: string,
    @Body({ schema: sentInspectionSchema }) body: SentInspection,
  ): Promise<UnitView> {
    await assertPhotosStored(this.files, body.findingPhotos);
    return this.take(actor, (change) => takeInspection(change, { lotId, serial }, body));
  }

  @Post('units/:id/inspection')
  @Allow('inspect', 'lab')
  @Answers(unitSchema, 'Add findings or answers to a unit')
  async inspect(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: sentInspectionSchema }) body: SentInspection,
  ): Promise<UnitView> {
    await assertPhotosStored(this.files, body.findingPhotos);
    return this.take(actor, async (change) => {
      const { lotId, serial, readout, purpose } = (await lockUnit(change.tx, id)).unit;
      assertMayWorkOn(actor, { purpose });
      return takeInspection(change, { lotId, serial, readout }, body);
    });
  }

  @Post('units/:id/clearance')
  @Allow('inspect', 'lab')
  @Answers(unitSchema, 'Clear the defects that a later attempt did not show, with a reason')
  async clear(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: clearingSchema }) { reason }: z.infer<typeof clearingSchema>,
  ): Promise<UnitView> {
    await this.changes.run(actor, (change) => clearUnit(change, id, reason));
    return showUnit(this.database, id);
  }

  @Post('units/:id/exclusion')
  @Allow('inspect')
  @Answers(unitSchema, 'Take a unit out of the sample; it stays on record. For a defective it takes a quality engineer')
  async exclude(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: excludingSchema }) body: Excluding,
  ): Promise<UnitView> {
    await this.changes.run(actor, (change) => excludeUnit(change, id, body));
    return showUnit(this.database, id);
  }

  @Post('units/:id/reinstatement')
  @Allow('inspect')
  @Answers(unitSchema, 'Take an excluded unit back in, where it was drawn')
  async reinstate(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: clearingSchema }) { reason }: z.infer<typeof clearingSchema>,
  ): Promise<UnitView> {
    await this.changes.run(actor, (change) => reinstateUnit(change, id, reason));
    return showUnit(this.database, id);
  }

  @Post('units/:id/move')
  @Allow('inspect')
  @Answers(unitSchema, 'Move a unit to its right lot. For a defective it takes a quality engineer')
  async move(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: movingSchema }) body: Moving,
  ): Promise<UnitView> {
    await this.changes.run(actor, (change) => moveUnit(change, id, body));
    return showUnit(this.database, id);
  }

  @Get('lots/:id/serials/:serial/past')
  @Allow('read')
  @Answers(z.array(pastUnitSchema), "Where a serial was found defective in this supplier's other lots of the module")
  async past(@IdParam() id: string, @Param('serial', { schema: serialSchema }) serial: string): Promise<PastUnit[]> {
    return defectivePast(this.database, found(await this.database.lot.findUnique({ where: { id } }), 'lot'), serial);
  }

  @Post('units/:id/ruling')
  @Allow('decide')
  @Answers(unitSchema, 'Sign the verdict of a unit in review, where the datasheet leaves it open')
  async rule(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: signedUnitRulingSchema }) body: SignedUnitRuling,
  ): Promise<UnitView> {
    const signer = await confirmSigner(this.database, actor, body, 'decide');
    await this.changes.run(actor, (change) => ruleOnUnit(change, id, body, signer));
    return showUnit(this.database, id);
  }

  @Get('units/:id')
  @Allow('read')
  @Answers(unitSchema, 'Read a unit with its findings, photos and the criteria behind its verdict')
  show(@IdParam() id: string): Promise<UnitView> {
    return showUnit(this.database, id);
  }

  @Patch('units/:id')
  @Allow('inspect')
  @Answers(unitSchema, "Correct a unit's serial")
  async rename(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: renamingSchema }) body: Renaming,
  ): Promise<UnitView> {
    await this.changes.run(actor, (change) => renameUnit(change, id, body));
    return showUnit(this.database, id);
  }

  private async take(actor: Actor, work: (change: Change) => Promise<Taken>): Promise<UnitView> {
    const taken = await this.changes.run(actor, work);
    if ('refusal' in taken) throw taken.refusal;
    return showUnit(this.database, taken.unitId);
  }
}
