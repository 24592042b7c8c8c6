import { ConnectionsModule } from '../connections/connections.module.js';
import { Module } from '@nestjs/common';
import { InboundRequestLogModule } from '../../inbound/request-log/inbound-request-log.module.js';
import { RateLimitsModule } from '../../platform/rate-limits/rate-limits.module.js';
import { InboxWorker } from './inbox-worker.js';
import { Inbox } from './inbox.js';
import { InboxRepository } from './inbox.repository.js';

@Module({
  imports: [ConnectionsModule, InboundRequestLogModule, RateLimitsModule],
  providers: [Inbox, InboxRepository, InboxWorker],
  exports: [Inbox, InboxWorker],
})
export class InboxModule {}
