import { BullModule } from '@nestjs/bull';
import { type DynamicModule, Module } from '@nestjs/common';
import type { Settings } from '../../../platform/config/settings.js';
import type { ProcessRole } from '../../../platform/runtime/process-role.js';
import { DeliveryModule } from '../delivery.module.js';
import { BullQueue, QUEUE_NAME } from './bull-queue.js';
import { DeliveryQueue } from './delivery-queue.js';
import { DeliveryProcessor } from './delivery.processor.js';
import { InProcessQueue } from './in-process-queue.js';

/** Provides the queue: Bull if there is a Redis, else the one in this process. */
@Module({})
export class DeliveryQueueModule {
  static forRoot({ redisUrl, leaseMs }: Settings, { works }: ProcessRole): DynamicModule {
    return {
      module: DeliveryQueueModule,
      global: true,
      imports: [DeliveryModule, ...(redisUrl ? [bullQueue(redisUrl, leaseMs)] : [])],
      providers: [
        InProcessQueue,
        redisUrl
          ? { provide: DeliveryQueue, useClass: BullQueue }
          : { provide: DeliveryQueue, useExisting: InProcessQueue },
        ...(works ? [DeliveryProcessor] : []),
      ],
      exports: [DeliveryQueue, InProcessQueue],
    };
  }
}

function bullQueue(url: string, leaseMs: number): DynamicModule {
  return BullModule.registerQueue({
    name: QUEUE_NAME,
    url,
    prefix: 'hookwright',
    redis: {
      // Bull reads the URL itself, and overlooks its scheme.
      tls: url.startsWith('rediss:') ? {} : undefined,
      // Bull leaves some of its commands unwatched, and one that gave up would end the process.
      maxRetriesPerRequest: null,
      retryStrategy: (tries) => Math.min(100 * tries, 1000),
    },
    // A dead worker's jobs come back at about the time that its leases end.
    settings: { retryProcessDelay: 500, lockDuration: leaseMs, stalledInterval: leaseMs },
  });
}
