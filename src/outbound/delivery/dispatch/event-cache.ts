import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { NewEvent } from '../../../events/event-log.js';
import { eventBytes, type StoredEvent } from '../../../events/event.js';
import { EventRepository } from '../../../events/event.repository.js';
import type { Queryable } from '../../../platform/database/transaction.js';
import { ProcessRole } from '../../../platform/runtime/process-role.js';
import { Schedule } from '../../../platform/runtime/schedule.js';
import type { NewDelivery } from '../routing/route-events.js';
import type { OutgoingEvent } from './shared-body.js';

/** An event's last claim may be another worker's, or may have come before the event was offered. */
const UNUSED_MS = 2000;

interface Entry {
  event: OutgoingEvent;
  /** How many claims it is kept for, if that is known. */
  claimsLeft: number;
}

/**
 * Recent events, which never change. One that goes to ten webhooks is read once, or not at all.
 * It is dropped with its last claim, usually before the garbage collector has had to move it.
 */
@Injectable()
export class EventCache {
  private readonly recent = new LRUCache<string, Entry>({
    max: 4096,
    maxSize: 16 * 1024 * 1024,
    ttl: UNUSED_MS,
    updateAgeOnGet: true,
    // An event comes to hold its body too.
    sizeCalculation: ({ event }) => 2 * eventBytes(event) + 1,
  });

  constructor(
    private readonly events: EventRepository,
    private readonly role: ProcessRole,
    schedule: Schedule,
  ) {
    schedule.every('event cache', UNUSED_MS, () => Promise.resolve(this.recent.purgeStale()));
  }

  /** Deliveries that this process has just committed, and may be the one to send. */
  offer(deliveries: NewDelivery[]): void {
    if (!this.role.works) return;
    for (const { event, webhook } of deliveries) {
      if (webhook.paused) continue;
      const entry = this.recent.get(event.id);
      if (entry) entry.claimsLeft++;
      else this.recent.set(event.id, { event: storedPart(event), claimsLeft: 1 });
    }
  }

  /** `ids` has an event once for each of its deliveries that is being claimed. */
  async load(db: Queryable, ids: string[]): Promise<Map<string, OutgoingEvent>> {
    const found = new Map<string, OutgoingEvent>();
    const missing = new Set<string>();
    for (const id of ids) {
      const entry = this.recent.get(id);
      if (entry) found.set(id, entry.event);
      else missing.add(id);
      if (entry && --entry.claimsLeft === 0) this.recent.delete(id);
    }
    for (const event of missing.size > 0 ? await this.events.byIds([...missing], db) : []) {
      this.recent.set(event.id, { event, claimsLeft: Infinity });
      found.set(event.id, event);
    }
    return found;
  }
}

/** A new event also refers to its request and its parsed data, which must not be kept alive. */
export function storedPart(event: StoredEvent & Partial<NewEvent>): OutgoingEvent {
  const { ctx, data, ...stored } = event;
  return stored;
}
