import { Module } from '@nestjs/common';
import { AnalysisQueue } from './analysis-queue.js';
import { PhotosController } from './photos.controller.js';

@Module({ controllers: [PhotosController], providers: [AnalysisQueue], exports: [AnalysisQueue] })
export class PhotosModule {}
