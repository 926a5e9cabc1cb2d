import { Module } from '@nestjs/common';
import { PhotosModule } from '../photos/photos.module.js';
import { Metrics } from './metrics.js';
import { SystemStatus } from './system-status.js';
import { SystemController } from './system.controller.js';

@Module({ imports: [PhotosModule], controllers: [SystemController], providers: [SystemStatus, Metrics] })
export class SystemModule {}
