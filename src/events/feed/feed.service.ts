import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../auth/request-context.js';
import { isVisibleTo, visibleTo } from '../../auth/visibility.js';
import { ApiError } from '../../platform/http/api-error.js';
import { isUuid } from '../../platform/http/field-kinds.js';
import type { StoredEvent } from '../event.js';
import { EventRepository } from '../event.repository.js';
import { OWN_NAMES, subscribedName } from '../name-matching.js';
import { eventViewFor } from './feed.dto.js';

/** Reads a workspace's log in commit order. A reader that keeps its position misses nothing. */
@Injectable()
export class FeedService {
  constructor(private readonly events: EventRepository) {}

  /** An entry has no `event` if its type was not asked for. */
  async page(ctx: RequestContext, from: number, limit: number, types: string[] | undefined) {
    // Read first, so that every event up to it is certain to be seen by the read that follows.
    const head = await this.head(ctx);
    const events = await this.events.after(visibleTo(ctx), from, limit);
    const wanted = (event: StoredEvent) =>
      !types || subscribedName(OWN_NAMES, types, event) !== undefined;
    const position = events.at(-1)?.position ?? Math.max(from, head);
    const entry = (event: StoredEvent) => ({
      place: ctx.portal ? event.id : String(event.position),
      event: wanted(event) ? eventViewFor(ctx, event) : undefined,
    });
    return { entries: events.map(entry), position, head };
  }

  /** What a client resumes with to continue after a position. A tenant is never told a position. */
  async placeOf({ workspaceId, portal }: RequestContext, position: number): Promise<string> {
    if (!portal) return String(position);
    return (
      (await this.events.newestId({ workspaceId, tenantId: portal.tenantId }, position)) ?? '0'
    );
  }

  async find(ctx: RequestContext, id: string): Promise<StoredEvent> {
    const [event] = await this.events.byIds([id]);
    if (!event || !isVisibleTo(ctx, event)) throw ApiError.notFound('Event');
    return event;
  }

  async head({ workspaceId }: RequestContext): Promise<number> {
    return (await this.events.heads([workspaceId])).get(workspaceId)?.head ?? 0;
  }

  async positionOf(ctx: RequestContext, place: string): Promise<number> {
    if (isUuid(place)) return (await this.find(ctx, place)).position;
    if (ctx.portal && place !== '0') {
      throw ApiError.invalid(
        "A portal token continues from an event's id, and not from a position",
      );
    }
    const [position, head] = [Number(place), await this.head(ctx)];
    if (position <= head) return position;
    throw ApiError.invalid(`Position ${position} is past the end of the log, which is at ${head}`);
  }
}
