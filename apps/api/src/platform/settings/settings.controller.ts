import { Body, Controller, Get, Put } from '@nestjs/common';
import type { Actor } from '../actor.js';
import { Changes } from '../changes.js';
import { Database } from '../database/database.js';
import { Allow, Caller } from '../http/access.js';
import { Answers } from '../http/answers.js';
import { PLANT_SETTINGS, type PlantSettings, plantSettingsSchema } from './plant-settings.js';
import { readSettings, writeSettings } from './settings.js';

@Controller('api/v1/settings/plant')
export class SettingsController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get()
  @Allow('read')
  @Answers(plantSettingsSchema, "Read the plant's settings")
  read(): Promise<PlantSettings> {
    return readSettings(this.database, PLANT_SETTINGS);
  }

  @Put()
  @Allow('administer')
  @Answers(plantSettingsSchema, "Replace the plant's settings")
  write(@Caller() actor: Actor, @Body({ schema: plantSettingsSchema }) body: PlantSettings): Promise<PlantSettings> {
    return this.changes.run(actor, (change) => writeSettings(change, PLANT_SETTINGS, body));
  }
}
