import { TenantsModule } from '../../workspaces/tenants/tenants.module.js';
import { TenantWebhooks } from './tenant-webhooks.js';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventTypesModule } from '../../events/event-types/event-types.module.js';
import { EventsModule } from '../../events/events.module.js';
import { EgressModule } from '../../platform/egress/egress.module.js';
import { WorkspacesModule } from '../../workspaces/workspaces.module.js';
import { Destinations } from './destinations.js';
import { Subscriptions } from './subscriptions.js';
import { WebhookCaller } from './webhook-caller.js';
import { WebhookReview } from './webhook-review.js';
import { Webhook } from './webhook.entity.js';
import { WebhooksController } from './webhooks.controller.js';
import { WebhooksService } from './webhooks.service.js';

const services = [
  Destinations,
  Subscriptions,
  TenantWebhooks,
  WebhookCaller,
  WebhookReview,
  WebhooksService,
];

@Module({
  imports: [
    TypeOrmModule.forFeature([Webhook]),
    EgressModule,
    EventsModule,
    EventTypesModule,
    TenantsModule,
    WorkspacesModule,
  ],
  controllers: [WebhooksController],
  providers: services,
  exports: services,
})
export class WebhooksModule {}
