import { Process, Processor } from '@nestjs/bull';
import type { Job } from 'bull';
import { Dispatcher } from '../dispatch/dispatcher.js';
import { QUEUE_NAME } from './bull-queue.js';
import type { Due } from './delivery-queue.js';

/** Bull's entry point. The job ends at once, so a slow receiver never holds up the queue. */
@Processor(QUEUE_NAME)
export class DeliveryProcessor {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Process()
  process(job: Job<Due[]>): Promise<void> {
    this.dispatcher.wake(job.data);
    return Promise.resolve();
  }
}
