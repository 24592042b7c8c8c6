import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { NewEvent } from '../../../events/event-log.js';
import { eventBytes, type StoredEvent } from '../../../events/event.js';
import { EventRepository } from '../../../events/event.repository.js';
import type { Queryable } from '../../../platform/database/transaction.js';
import { ProcessRole } from '../../../platform/runtime/process-role.js';
import type { NewDelivery } from '../routing/route-events.js';

/** Recent events, which never change. One that goes to ten webhooks is read once, or not at all. */
@Injectable()
export class EventCache {
  private readonly recent = new LRUCache<string, StoredEvent>({
    max: 4096,
    maxSize: 8 * 1024 * 1024,
    sizeCalculation: (event) => eventBytes(event) + 1,
  });

  constructor(
    private readonly events: EventRepository,
    private readonly role: ProcessRole,
  ) {}

  /** Deliveries that this process has just committed, and may be the one to send. */
  offer(deliveries: NewDelivery[]): void {
    if (!this.role.works) return;
    for (const { event, webhook } of deliveries) {
      if (webhook.paused || this.recent.has(event.id)) continue;
      // A new event also refers to its request and its parsed data, which must not be kept alive.
      const { ctx, data, ...stored } = event as NewEvent;
      this.recent.set(stored.id, stored);
    }
  }

  async load(db: Queryable, ids: Set<string>): Promise<Map<string, StoredEvent>> {
    const found = new Map<string, StoredEvent>();
    const missing: string[] = [];
    for (const id of ids) {
      const event = this.recent.get(id);
      if (event) found.set(id, event);
      else missing.push(id);
    }
    for (const event of missing.length > 0 ? await this.events.byIds(missing, db) : []) {
      this.recent.set(event.id, event);
      found.set(event.id, event);
    }
    return found;
  }
}
