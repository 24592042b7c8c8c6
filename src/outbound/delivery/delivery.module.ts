import { EventTypesModule } from '../../events/event-types/event-types.module.js';
import { SampleEvents } from './test-deliveries/sample-events.js';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '../../events/events.module.js';
import { WorkspacesModule } from '../../workspaces/workspaces.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { BacklogRepository } from './backlog.repository.js';
import { Delivery } from './delivery.entity.js';
import { CheckIn } from './dispatch/check-in.js';
import { ClaimRepository } from './dispatch/claim.repository.js';
import { DeliverySweeper } from './dispatch/delivery-sweeper.js';
import { Dispatcher } from './dispatch/dispatcher.js';
import { EventCache } from './dispatch/event-cache.js';
import { Sender } from './dispatch/sender.js';
import { FanOut } from './fan-out.js';
import { HealthTracker } from './health-tracker.js';
import { AttemptRecord } from './log/attempt.entity.js';
import { DeliveriesController } from './log/deliveries.controller.js';
import { DeliveryLog } from './log/delivery-log.js';
import { DirectCalls } from './log/direct-calls.js';
import { LogRetention } from './log/log-retention.js';
import { RecoveryController } from './recovery/recovery.controller.js';
import { RedeliveryService } from './recovery/redelivery.service.js';
import { Replay } from './recovery/replay.entity.js';
import { Replayer } from './recovery/replayer.js';
import { ReplaysService } from './recovery/replays.service.js';
import { DeliveryMeter } from './statistics/delivery-meter.js';
import { StatisticsController } from './statistics/statistics.controller.js';
import { Statistics } from './statistics/statistics.js';
import { StatisticsRepository } from './statistics/statistics.repository.js';
import { TestDeliveriesController } from './test-deliveries/test-deliveries.controller.js';
import { FeedModule } from '../../events/feed/feed.module.js';
import { PreviewsService } from './test-deliveries/previews.service.js';
import { TestDeliveriesService } from './test-deliveries/test-deliveries.service.js';
import { WebhookStateRepository } from './webhook-state.repository.js';

/** The queue comes from `DeliveryQueueModule`, since the settings decide which it is. */
@Module({
  imports: [
    TypeOrmModule.forFeature([Delivery, AttemptRecord, Replay]),
    EventsModule,
    FeedModule,
    EventTypesModule,
    WebhooksModule,
    WorkspacesModule,
  ],
  controllers: [
    DeliveriesController,
    RecoveryController,
    StatisticsController,
    TestDeliveriesController,
  ],
  providers: [
    ...[FanOut, BacklogRepository, HealthTracker, WebhookStateRepository],
    ...[Dispatcher, CheckIn, ClaimRepository, Sender, EventCache, DeliverySweeper],
    ...[
      DeliveryLog,
      DirectCalls,
      LogRetention,
      PreviewsService,
      SampleEvents,
      TestDeliveriesService,
    ],
    ...[RedeliveryService, ReplaysService, Replayer],
    ...[Statistics, StatisticsRepository, DeliveryMeter],
  ],
  exports: [DeliveryLog, DirectCalls, Dispatcher, RedeliveryService, TestDeliveriesService],
})
export class DeliveryModule {}
