import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { RateLimitsModule } from '../../platform/rate-limits/rate-limits.module.js';
import { InboundRequestLog } from './inbound-request-log.js';
import { InboundRequest } from './inbound-request.entity.js';
import { InboundRequestRepository } from './inbound-request.repository.js';
import { InboundRequestsController } from './inbound-requests.controller.js';

@Module({
  imports: [TypeOrmModule.forFeature([InboundRequest]), RateLimitsModule],
  controllers: [InboundRequestsController],
  providers: [InboundRequestRepository, InboundRequestLog],
  exports: [InboundRequestLog],
})
export class InboundRequestLogModule {}
