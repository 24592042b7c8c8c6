import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { NewEvent } from '../../../events/event-log.js';
import type { StoredEvent } from '../../../events/event.js';
import { EventRepository } from '../../../events/event.repository.js';
import { ProcessRole } from '../../../platform/runtime/process-role.js';

/** Recent events, which never change. One that goes to ten webhooks is read once, or not at all. */
@Injectable()
export class EventCache {
  private readonly recent = new LRUCache<string, StoredEvent>({
    max: 4096,
    maxSize: 8 * 1024 * 1024,
    sizeCalculation: (event) => event.dataJson.length + 1,
  });

  constructor(
    private readonly events: EventRepository,
    private readonly role: ProcessRole,
  ) {}

  /** Events that this process has just committed, and may be the one to send. */
  offer(events: NewEvent[]): void {
    if (!this.role.works) return;
    // A new event also refers to its request and its parsed data, which must not be kept alive.
    for (const { ctx, data, ...stored } of events) this.recent.set(stored.id, stored);
  }

  async load(ids: Set<string>): Promise<Map<string, StoredEvent>> {
    const found = new Map<string, StoredEvent>();
    const missing: string[] = [];
    for (const id of ids) {
      const event = this.recent.get(id);
      if (event) found.set(id, event);
      else missing.push(id);
    }
    for (const event of missing.length > 0 ? await this.events.byIds(missing) : []) {
      this.recent.set(event.id, event);
      found.set(event.id, event);
    }
    return found;
  }
}
