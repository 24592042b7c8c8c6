import { Injectable } from '@nestjs/common';
import { EventRepository } from '../../../events/event.repository.js';
import { Settings } from '../../../platform/config/settings.js';
import { Database } from '../../../platform/database/database.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { Clock } from '../../../platform/runtime/clock.js';
import { Schedule } from '../../../platform/runtime/schedule.js';
import { SubscriptionIndex } from '../../webhooks/subscriptions.js';
import { Webhook } from '../../webhooks/webhook.entity.js';
import { BacklogRepository } from '../backlog.repository.js';
import { DeliveryQueue } from '../queue/delivery-queue.js';
import { route } from '../routing.js';
import { Replay } from './replay.entity.js';

const EVENTS_AT_ONCE = 500;

/** Carries out replays in the background, one page of the log and one commit at a time. */
@Injectable()
export class Replayer {
  constructor(
    private readonly events: EventRepository,
    private readonly backlog: BacklogRepository,
    private readonly queue: DeliveryQueue,
    private readonly db: Database,
    private readonly clock: Clock,
    settings: Settings,
    schedule: Schedule,
  ) {
    schedule.every('replays', settings.sweepIntervalMs, async (stopping) => {
      while (!stopping.aborted && (await this.step()));
    });
  }

  /** Advances the replay that has waited longest, and says whether there was one. */
  private async step(): Promise<boolean> {
    // Moving it to the back first means that one which fails does not keep the others waiting.
    const [next] = await this.db.query<{ id: string; webhookId: string }>(
      `UPDATE replays SET updated_at = greatest($1, updated_at + interval '1 ms')
       WHERE id = (SELECT id FROM replays WHERE status = 'running' ORDER BY updated_at LIMIT 1)
       RETURNING id, webhook_id AS "webhookId"`,
      [this.clock.now()],
    );
    if (!next) return false;

    await this.db.transaction(async (tx) => {
      const webhook = await tx
        .repository(Webhook)
        .findOne({ where: { id: next.webhookId }, lock: { mode: 'for_no_key_update' } });
      const replay = await tx.repository(Replay).findOneBy({ id: next.id, status: 'running' });
      if (!webhook || !replay) return;
      const progress = webhook.enabled
        ? await this.queuePage(tx, replay, webhook)
        : { status: 'cancelled' as const };
      await tx.repository(Replay).update(replay.id, progress);
    });
    return true;
  }

  private async queuePage(tx: Transaction, replay: Replay, webhook: Webhook) {
    const { workspaceId, since, until } = replay;
    const { from, lastPosition } = await this.remaining(tx, replay);
    const page = await this.events.after(workspaceId, from, EVENTS_AT_ONCE, tx);
    const wanted = page.filter(
      ({ position, createdAt }) =>
        position <= lastPosition && createdAt >= since && (!until || createdAt < until),
    );

    const now = this.clock.now();
    const deliveries = route(wanted, new SubscriptionIndex([webhook]));
    const queued = replay.queued + (await this.backlog.addUnlessHad(tx, deliveries, now));
    tx.afterCommit(() => this.queue.notify([{ webhookId: webhook.id, dueAt: now.getTime() }]));

    const position = page.at(-1)?.position ?? lastPosition;
    const status: Replay['status'] = position < lastPosition ? 'running' : 'completed';
    return { position, lastPosition, queued, status };
  }

  /** Positions follow commits and not clocks, so the ends of a span of time must be searched for. */
  private async remaining(tx: Transaction, replay: Replay) {
    const { workspaceId, since, until, position, lastPosition } = replay;
    if (position !== null) return { from: position, lastPosition };

    const [span] = await tx.query<{ first: number | null; last: number | null }>(
      `WITH span AS MATERIALIZED (
         SELECT position FROM events
         WHERE workspace_id = $1 AND created_at >= $2 AND created_at < $3
       )
       SELECT min(position) AS first, max(position) AS last FROM span`,
      [workspaceId, since, until ?? 'infinity'],
    );
    return {
      from: (span?.first ?? 1) - 1,
      lastPosition: Math.min(span?.last ?? 0, lastPosition),
    };
  }
}
