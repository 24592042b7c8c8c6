import { Injectable } from '@nestjs/common';
import type { Pool } from 'pg';
import { DataSource } from 'typeorm';
import type { PostgresDriver } from 'typeorm/driver/postgres/PostgresDriver.js';
import { DISABLED_ON_REQUEST } from '../../outbound/webhooks/webhook-edit.js';
import { Clock } from '../../platform/runtime/clock.js';
import { Metrics } from '../../platform/runtime/metrics.js';
import { GaugesRepository } from './gauges.repository.js';

/** What the alert rules in examples/monitoring need to know. They cost nothing between scrapes. */
@Injectable()
export class Gauges {
  constructor(metrics: Metrics, repository: GaugesRepository, source: DataSource, clock: Clock) {
    metrics.gauge(
      'backlog_due_oldest_seconds',
      'How long the oldest due delivery has waited for a worker.',
      async () => {
        const dueAt = await repository.oldestDueAt();
        return dueAt ? Math.max(0, clock.now().getTime() - dueAt.getTime()) / 1000 : 0;
      },
    );
    metrics.gauge('webhooks_disabled', "Workspaces' own webhooks disabled after failures.", () =>
      repository.disabledWebhooks('workspace', DISABLED_ON_REQUEST),
    );
    metrics.gauge('tenant_webhooks_disabled', "Tenants' webhooks disabled after failures.", () =>
      repository.disabledWebhooks('tenant', DISABLED_ON_REQUEST),
    );
    metrics.gauge('database_size_bytes', 'The size of the database, without its WAL.', () =>
      repository.databaseBytes(),
    );
    metrics.gauge(
      'database_pool_waiting',
      'Queries in this process that wait for a connection.',
      () => queriesWaiting((source.driver as PostgresDriver).master as Pool),
    );
  }
}

/** The pool's own count includes queries that it is just about to serve, such as this scrape's. */
function queriesWaiting({ waitingCount, idleCount, totalCount, options }: Pool): number {
  return Math.max(0, waitingCount - idleCount - (options.max - totalCount));
}
