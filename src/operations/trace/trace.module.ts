import { Module } from '@nestjs/common';
import { EventsModule } from '../../events/events.module.js';
import { FeedModule } from '../../events/feed/feed.module.js';
import { InboundRequestLogModule } from '../../inbound/request-log/inbound-request-log.module.js';
import { DeliveryModule } from '../../outbound/delivery/delivery.module.js';
import { TraceController } from './trace.controller.js';
import { TraceService } from './trace.service.js';

@Module({
  imports: [DeliveryModule, EventsModule, FeedModule, InboundRequestLogModule],
  controllers: [TraceController],
  providers: [TraceService],
})
export class TraceModule {}
