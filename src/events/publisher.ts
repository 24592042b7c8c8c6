import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../auth/request-context.js';
import { Settings } from '../platform/config/settings.js';
import { Batcher } from '../platform/database/batcher.js';
import { Database } from '../platform/database/database.js';
import { ApiError } from '../platform/http/api-error.js';
import { type EventDraft, EventLog } from './event-log.js';
import type { PublishedBatchView, PublishedView, PublishEventDto } from './publish.dto.js';

interface Publication {
  ctx: RequestContext;
  drafts: EventDraft[];
  /** Shapes what the caller is told, which is also saved under its Idempotency-Key. */
  answer(published: PublishedView[]): unknown;
}

/** Takes other applications' events. A workspace's concurrent requests share one commit. */
@Injectable()
export class Publisher {
  private readonly commits = new Batcher((batch: Publication[]) => this.commit(batch), {
    max: 500,
    of: ({ drafts }) => drafts.length,
  });

  constructor(
    private readonly db: Database,
    private readonly log: EventLog,
    private readonly settings: Settings,
  ) {}

  publish(ctx: RequestContext, event: PublishEventDto): Promise<PublishedView> {
    return this.enqueue(ctx, [event], ([published]) => published as PublishedView);
  }

  publishBatch(ctx: RequestContext, events: PublishEventDto[]): Promise<PublishedBatchView> {
    const { batchItems } = this.settings.limits;
    if (events.length > batchItems) {
      throw ApiError.invalid(`events has ${events.length} items, and the limit is ${batchItems}`);
    }
    return this.enqueue(ctx, events, (data) => ({ data }));
  }

  private enqueue<Answer>(
    ctx: RequestContext,
    events: PublishEventDto[],
    answer: (published: PublishedView[]) => Answer,
  ): Promise<Answer> {
    const publication = { ctx, drafts: events.map(toDraft), answer };
    return this.commits.add(publication, ctx.workspaceId) as Promise<Answer>;
  }

  private commit(batch: Publication[]): Promise<unknown[]> {
    return this.db.transaction(async (tx) => {
      const events = await this.log.appendAll(tx, batch);
      const published = events.map(({ id, type, createdAt }) => ({
        id,
        type,
        timestamp: createdAt,
      }));
      const answers = batch.map((one) => one.answer(published.splice(0, one.drafts.length)));
      for (const [index, { ctx }] of batch.entries()) {
        if (ctx.idempotency) await ctx.idempotency.saveResponse(tx, answers[index]);
      }
      return answers;
    });
  }
}

function toDraft(event: PublishEventDto): EventDraft {
  const { type, data, tenantId, orderingKey, project, actor } = event;
  return {
    type,
    data,
    tenantId,
    orderingKey,
    origin: 'published',
    project: project && { name: null, key: null, ...project },
    actor: actor && { name: null, email: null, entityType: 'human', ...actor },
  };
}
