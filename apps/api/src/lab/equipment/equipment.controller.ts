import { Body, Controller, Delete, Get, Post, Put } from '@nestjs/common';
import { z } from 'zod';
import { type Actor, Allow, Answers, AnswersNothing, Caller, Database, found, IdParam } from '../../platform/index.js';
import { LabChanges } from '../lab-change.js';
import { addDowntime, endDowntime, type NewDowntime, newDowntimeSchema } from './downtime.js';
import { type EquipmentFields, equipmentFieldsSchema, saveEquipment } from './save-equipment.js';
import { equipmentSchema, type EquipmentView, listEquipment } from './show-equipment.js';

@Controller('api/v1/lab')
export class EquipmentController {
  constructor(
    private readonly database: Database,
    private readonly lab: LabChanges,
  ) {}

  @Get('equipment')
  @Allow('read')
  @Answers(z.object({ items: z.array(equipmentSchema) }), "List the lab's equipment, with its state and downtime")
  async list(): Promise<{ items: EquipmentView[] }> {
    return { items: await listEquipment(this.database) };
  }

  @Post('equipment')
  @Allow('lab')
  @Answers(equipmentSchema, 'Add equipment', 201)
  async add(
    @Caller() actor: Actor,
    @Body({ schema: equipmentFieldsSchema }) fields: EquipmentFields,
  ): Promise<EquipmentView> {
    return this.show(await this.lab.run(actor, (change) => saveEquipment(change, fields)));
  }

  @Put('equipment/:id')
  @Allow('lab')
  @Answers(equipmentSchema, 'Change or retire equipment')
  async change(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: equipmentFieldsSchema }) fields: EquipmentFields,
  ): Promise<EquipmentView> {
    return this.show(await this.lab.run(actor, (change) => saveEquipment(change, fields, id)));
  }

  @Post('equipment/:id/downtime')
  @Allow('lab')
  @Answers(equipmentSchema, 'Book maintenance or calibration, or report a breakdown', 201)
  async down(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: newDowntimeSchema }) fields: NewDowntime,
  ): Promise<EquipmentView> {
    await this.lab.run(actor, (change) => addDowntime(change, id, fields));
    return this.show(id);
  }

  @Delete('downtime/:id')
  @Allow('lab')
  @AnswersNothing('End downtime now, or call it off')
  back(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.lab.run(actor, (change) => endDowntime(change, id));
  }

  private async show(id: string): Promise<EquipmentView> {
    return found((await listEquipment(this.database, { id }))[0], 'equipment');
  }
}
