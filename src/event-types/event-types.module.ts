import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '../events/events.module.js';
import { WebhookReview } from '../webhooks/webhook-review.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { RegisteredType } from './event-type.entity.js';
import { EventTypesController } from './event-types.controller.js';
import { EventTypesService } from './event-types.service.js';
import { SchemaGate } from './schema-gate.js';

@Module({
  imports: [TypeOrmModule.forFeature([RegisteredType]), EventsModule, WebhooksModule],
  controllers: [EventTypesController],
  providers: [EventTypesService, SchemaGate],
})
export class EventTypesModule {
  constructor(review: WebhookReview, types: EventTypesService) {
    review.addKnownNames((workspaceId) => types.registeredNames(workspaceId));
  }
}
