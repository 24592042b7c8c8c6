import { Injectable } from '@nestjs/common';
import { Settings } from '../../../platform/config/settings.js';
import { Database } from '../../../platform/database/database.js';
import { Clock } from '../../../platform/runtime/clock.js';
import { Schedule } from '../../../platform/runtime/schedule.js';
import { BacklogRepository, ROWS_AT_ONCE } from '../backlog.repository.js';
import { WebhookStateRepository } from '../webhook-state.repository.js';
import { Dispatcher } from './dispatcher.js';

const BATCHES_A_SWEEP = 5;

/**
 * Finds in the database what no queue announces: retries that have fallen due, the claims of a
 * worker that died, and whatever was accepted while Redis was away.
 */
@Injectable()
export class DeliverySweeper {
  constructor(
    private readonly backlog: BacklogRepository,
    private readonly states: WebhookStateRepository,
    private readonly dispatcher: Dispatcher,
    private readonly db: Database,
    private readonly clock: Clock,
    settings: Settings,
    schedule: Schedule,
  ) {
    schedule.every('delivery sweep', settings.sweepIntervalMs, () => this.sweep());
  }

  private async sweep(): Promise<void> {
    const waiting = await this.backlog.waiting();
    const now = this.clock.now();
    const due = waiting.flatMap(({ webhookId, dueAt, enabled, paused }) =>
      enabled && !paused && dueAt && dueAt <= now ? { webhookId, dueAt: dueAt.getTime() } : [],
    );
    this.dispatcher.wake(due, { insists: true });

    for (const { webhookId, enabled } of waiting) {
      for (let batch = 0; !enabled && batch < BATCHES_A_SWEEP; batch++) {
        if ((await this.abandon(webhookId)) < ROWS_AT_ONCE) break;
      }
    }
  }

  /** Disabling fails only the first batch itself, and cannot see deliveries not yet committed. */
  private abandon(webhookId: string): Promise<number> {
    return this.db.transaction(async (tx) => {
      const [state] = await this.states.lock(tx, [webhookId]);
      if (state?.health.enabled) return 0;
      return this.backlog.abandon(tx, webhookId, state?.health.disabledReason ?? null);
    });
  }
}
