import { Module } from '@nestjs/common';
import { Gauges } from './gauges.js';
import { GaugesRepository } from './gauges.repository.js';
import { OperationsController } from './operations.controller.js';

@Module({ controllers: [OperationsController], providers: [Gauges, GaugesRepository] })
export class HealthModule {}
