import { Module } from '@nestjs/common';
import { ReceivingController } from './receiving.controller.js';

@Module({ controllers: [ReceivingController] })
export class ReceivingModule {}
