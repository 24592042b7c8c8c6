import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Database } from '../../../platform/database/database.js';
import { Clock } from '../../../platform/runtime/clock.js';
import { Metrics } from '../../../platform/runtime/metrics.js';
import type { Webhook } from '../../webhooks/webhook.entity.js';
import { BacklogRepository } from '../backlog/backlog.repository.js';
import type { Attempted } from '../dispatch/claim.js';
import { Statistics } from './statistics.js';

/** Feeds recorded attempts to Prometheus and to the statistics. */
@Injectable()
export class DeliveryMeter {
  private readonly attempts;
  private readonly latency;

  constructor(
    private readonly statistics: Statistics,
    backlog: BacklogRepository,
    db: Database,
    clock: Clock,
    metrics: Metrics,
  ) {
    this.attempts = metrics.counter(
      'delivery_attempts_total',
      'Delivery attempts, by what followed: succeeded, retry or failed.',
      ['outcome'],
    );
    this.latency = metrics.seconds(
      'delivery_latency_seconds',
      "From an event to the receiver's acceptance of it, retries included.",
    );

    // The two gauges of one scrape share a query.
    const sizes = new LRUCache({ max: 1, ttl: 50, fetchMethod: () => backlog.size(db) });
    const size = () => sizes.forceFetch('backlog');
    metrics.gauge(
      'backlog_deliveries',
      'Pending deliveries, in all processes.',
      async () => (await size()).pending,
    );
    metrics.gauge('backlog_oldest_seconds', 'The age of the oldest pending delivery.', async () => {
      const { oldest } = await size();
      return oldest ? (clock.now().getTime() - oldest.getTime()) / 1000 : 0;
    });
  }

  count(webhook: Webhook, attempted: Attempted[]): void {
    const outcomes = { succeeded: 0, retry: 0, failed: 0 };
    for (const { delivery, attempt, next } of attempted) {
      const { at, durationMs } = attempt;
      this.statistics.count(webhook, attempt);
      outcomes[next.kind]++;
      if (next.kind !== 'succeeded' || !delivery.event) continue;
      this.latency.observe((at.getTime() + durationMs - delivery.event.createdAt.getTime()) / 1000);
    }
    for (const [outcome, count] of Object.entries(outcomes)) this.attempts.inc({ outcome }, count);
  }
}
