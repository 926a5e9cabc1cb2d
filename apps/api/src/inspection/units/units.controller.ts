import { Body, Controller, Get, Param, Patch, Post } from '@nestjs/common';
import { confirmSigner } from '../../identity/index.js';
import { type Actor, Allow, Answers, Caller, Changes, Database, Files, IdParam } from '../../platform/index.js';
import { openUnit, openUnitAt, serialSchema } from './open-unit.js';
import { assertPhotosStored } from './photos/store-photos.js';
import {
  addInspectedUnit,
  type InspectedUnit,
  inspectedUnitSchema,
  type Inspection,
  inspectionSchema,
  recordInspection,
} from './record-inspection.js';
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
    return showUnit(this.database, await this.changes.run(actor, (change) => addInspectedUnit(change, lotId, body)));
  }

  @Post('lots/:id/units/:serial/inspection')
  @Allow('inspect')
  @Answers(unitSchema, 'Record part of an inspection by eye; makes the unit if it is new')
  async inspectSerial(
    @Caller() actor: Actor,
    @IdParam() lotId: string,
    @Param('serial', { schema: serialSchema }) serial: string,
    @Body({ schema: inspectionSchema }) body: Inspection,
  ): Promise<UnitView> {
    await assertPhotosStored(this.files, body.findingPhotos);
    const id = await this.changes.run(actor, async (change) => {
      const open = await openUnitAt(change, { lotId, serial });
      await recordInspection(change, open, body);
      return open.unit.id;
    });
    return showUnit(this.database, id);
  }

  @Post('units/:id/inspection')
  @Allow('inspect', 'lab')
  @Answers(unitSchema, 'Add findings or answers to a unit')
  async inspect(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: inspectionSchema }) body: Inspection,
  ): Promise<UnitView> {
    await assertPhotosStored(this.files, body.findingPhotos);
    await this.changes.run(actor, async (change) => {
      const open = await openUnit(change.tx, id);
      assertMayWorkOn(actor, open.unit);
      await recordInspection(change, open, body);
    });
    return showUnit(this.database, id);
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
}
