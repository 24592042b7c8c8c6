import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../auth/request-context.js';
import { newId } from '../database/ids.js';
import type { Transaction } from '../database/transaction.js';
import { stringifyJson } from '../json/json.js';
import { Clock } from '../runtime/clock.js';
import { Metrics } from '../runtime/metrics.js';
import type { EventContext, EventOrigin, StoredEvent } from './event.js';
import { EventRepository } from './event.repository.js';

export interface EventDraft extends Omit<EventContext, 'hops'> {
  type: string;
  data: unknown;
  /** Unless given, the entity. */
  orderingKey?: string;
  /** Unless given, `internal`. */
  origin?: EventOrigin;
}

/** An event inside its transaction. It has its position only once subscribers see it. */
export interface NewEvent extends StoredEvent {
  data: unknown;
  ctx: RequestContext;
  /** Its place among the drafts that were appended with it. */
  index: number;
}

/** Runs as internal events are appended. It may change rows, append more, and add to `context`. */
export type Reaction = (tx: Transaction, events: NewEvent[]) => Promise<void>;

export interface StoredBatch {
  workspaceId: string;
  /** Changes with every `revise`, so a subscriber can tell whether what it has cached still holds. */
  revision: string;
  events: NewEvent[];
}

/**
 * Runs just before the commit, while the workspace's log is locked. So it is quick, appends
 * nothing, and locks no row that another transaction might hold. Throwing undoes the change.
 */
export type Subscriber = (tx: Transaction, batch: StoredBatch) => Promise<void>;

/** The record of what happened in each workspace. It knows none of those who listen to it. */
@Injectable()
export class EventLog {
  private readonly reactions: Reaction[] = [];
  private readonly subscribers: Subscriber[] = [];
  private readonly unstored = new WeakMap<Transaction, NewEvent[]>();
  private readonly accepted;

  constructor(
    private readonly repository: EventRepository,
    private readonly clock: Clock,
    metrics: Metrics,
  ) {
    this.accepted = metrics.counter('events_accepted_total', 'Events committed.', ['origin']);
  }

  react(reaction: Reaction): void {
    this.reactions.push(reaction);
  }

  subscribe(subscriber: Subscriber): void {
    this.subscribers.push(subscriber);
  }

  append(tx: Transaction, ctx: RequestContext, drafts: EventDraft[]): Promise<NewEvent[]> {
    return this.appendAll(tx, [{ ctx, drafts }]);
  }

  /** For a transaction that several requests share. */
  async appendAll(tx: Transaction, requests: { ctx: RequestContext; drafts: EventDraft[] }[]) {
    const now = this.clock.now();
    const events = requests.flatMap(({ ctx, drafts }) =>
      drafts.map((draft, index) => newEvent(ctx, draft, now, index)),
    );
    if (events.length === 0) return events;

    const waiting = this.unstored.get(tx);
    // Storing takes the log's lock. Taking it last keeps it brief, and out of any deadlock.
    if (!waiting) tx.beforeCommit(() => this.store(tx));
    this.unstored.set(tx, waiting ? waiting.concat(events) : events);

    const internal = events.filter(({ origin }) => origin === 'internal');
    if (internal.length > 0) for (const react of this.reactions) await react(tx, internal);
    return events;
  }

  /**
   * Says that `tx` changes something that subscribers cache. Every event committed after it is
   * seen with a new revision. `then` gets the position of the last event before it.
   */
  revise(tx: Transaction, workspaceId: string, then?: (head: number) => Promise<unknown>): void {
    tx.beforeCommit(async () => {
      const head = await this.repository.revise(tx, workspaceId);
      await then?.(head);
    });
  }

  private async store(tx: Transaction): Promise<void> {
    const all = this.unstored.get(tx) ?? [];
    this.unstored.delete(tx);
    for (const workspaceId of [...new Set(all.map((event) => event.workspaceId))].sort()) {
      const events = all.filter((event) => event.workspaceId === workspaceId);
      const { head, revision } = await this.repository.insert(tx, workspaceId, events);
      events.forEach((event, index) => (event.position = head - events.length + index + 1));
      for (const notify of this.subscribers) await notify(tx, { workspaceId, revision, events });
    }
    tx.afterCommit(() => {
      const published = all.filter(({ origin }) => origin === 'published').length;
      this.accepted.inc({ origin: 'published' }, published);
      this.accepted.inc({ origin: 'internal' }, all.length - published);
    });
  }
}

/** An event that is not in the log: not yet, or as with a pre-hook's question, not ever. */
export function newEvent(ctx: RequestContext, draft: EventDraft, now: Date, index = 0): NewEvent {
  const { type, data, entity, project, bots, origin = 'internal' } = draft;
  return {
    id: newId(),
    workspaceId: ctx.workspaceId,
    position: 0,
    type,
    origin,
    data,
    dataJson: stringifyJson(data),
    context: {
      entity,
      project,
      actor: draft.actor ?? ctx.actor ?? undefined,
      bots,
      hops: ctx.hops || undefined,
    },
    orderingKey: draft.orderingKey ?? (entity ? `${entity.type}:${entity.id}` : null),
    causeId: ctx.requestId,
    createdAt: now,
    ctx,
    index,
  };
}
