import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { eventBytes, type StoredEvent } from '../../../events/event.js';
import { EventRepository } from '../../../events/event.repository.js';
import type { Queryable } from '../../../platform/database/transaction.js';
import { ProcessRole } from '../../../platform/runtime/process-role.js';
import type { NewDelivery } from '../routing/route-events.js';

interface Entry {
  event: StoredEvent;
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
    maxSize: 8 * 1024 * 1024,
    sizeCalculation: ({ event }) => eventBytes(event) + 1,
  });

  constructor(
    private readonly events: EventRepository,
    private readonly role: ProcessRole,
  ) {}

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
  async load(db: Queryable, ids: string[]): Promise<Map<string, StoredEvent>> {
    const found = new Map<string, StoredEvent>();
    const missing = new Set<string>();
    for (const id of ids) {
      const entry = this.recent.get(id);
      if (entry) found.set(id, entry.event);
      else if (!found.has(id)) missing.add(id);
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
export function storedPart(event: StoredEvent): StoredEvent {
  const { id, workspaceId, tenantId, position, type, origin, dataJson, sourceId } = event;
  const { rawBody, context, orderingKey, causeId, createdAt } = event;
  return {
    id,
    workspaceId,
    tenantId,
    position,
    type,
    origin,
    dataJson,
    sourceId,
    rawBody,
    context,
    orderingKey,
    causeId,
    createdAt,
  };
}
