import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../auth/request-context.js';
import { ApiError } from '../../platform/http/api-error.js';
import { isUuid } from '../../platform/http/field-kinds.js';
import { DEFAULT_PAGE_SIZE } from '../../platform/http/page.js';
import type { StoredEvent } from '../event.js';
import { EventRepository } from '../event.repository.js';
import { OWN_NAMES, subscribedName } from '../name-matching.js';
import { eventView, type FeedQuery, type FeedView } from './feed.dto.js';

/** Reads a workspace's log in commit order. A reader that keeps its position misses nothing. */
@Injectable()
export class FeedService {
  constructor(private readonly events: EventRepository) {}

  async read(ctx: RequestContext, query: FeedQuery): Promise<FeedView> {
    const { cursor, after = '0', type, limit = DEFAULT_PAGE_SIZE } = query;
    const from = await this.positionOf(ctx, cursor ?? after);
    const { data, position, head } = await this.page(ctx, from, limit, type);
    return { data, nextCursor: position < head ? String(position) : null, position };
  }

  async page(ctx: RequestContext, from: number, limit: number, types: string[] | undefined) {
    // Read first, so that every event up to it is certain to be seen by the read that follows.
    const head = await this.head(ctx);
    const events = await this.events.after(ctx.workspaceId, from, limit);
    const wanted = (event: StoredEvent) =>
      !types || subscribedName(OWN_NAMES, types, event) !== undefined;
    const position = events.at(-1)?.position ?? Math.max(from, head);
    return { data: events.filter(wanted).map(eventView), position, head };
  }

  async find({ workspaceId }: RequestContext, id: string): Promise<StoredEvent> {
    const [event] = await this.events.byIds([id]);
    if (event?.workspaceId !== workspaceId) throw ApiError.notFound('Event');
    return event;
  }

  async head({ workspaceId }: RequestContext): Promise<number> {
    return (await this.events.heads([workspaceId])).get(workspaceId)?.head ?? 0;
  }

  async positionOf(ctx: RequestContext, place: string): Promise<number> {
    if (isUuid(place)) return (await this.find(ctx, place)).position;
    const [position, head] = [Number(place), await this.head(ctx)];
    if (position <= head) return position;
    throw ApiError.invalid(`Position ${position} is past the end of the log, which is at ${head}`);
  }
}
