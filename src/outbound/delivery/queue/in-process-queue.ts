import { Injectable } from '@nestjs/common';
import { Dispatcher } from '../dispatch/dispatcher.js';
import type { DeliveryQueue, Due } from './delivery-queue.js';

/** Without Redis, a process wakes itself. Any other workers find the deliveries by sweeping. */
@Injectable()
export class InProcessQueue implements DeliveryQueue {
  constructor(private readonly dispatcher: Dispatcher) {}

  notify(due: Due[]): void {
    this.dispatcher.wake(due);
  }
}
