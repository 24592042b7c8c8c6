import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Database } from '../../platform/database/database.js';
import { useIndexPlans } from '../../platform/database/planner.repository.js';
import { prepared, type Statement, textArray } from '../../platform/database/statement.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { Webhook } from './webhook.entity.js';

/** With many tenants, most deliveries read their webhook. Raw rows spare them the cost of entities. */
@Injectable()
export class WebhookRepository {
  private readonly selectByIds: Statement;
  private readonly selectOfTenants: Statement;

  constructor(
    private readonly db: Database,
    source: DataSource,
  ) {
    const columns = source
      .getMetadata(Webhook)
      .columns.map(({ databaseName, propertyName }) => `${databaseName} AS "${propertyName}"`);
    const select = `SELECT ${columns.join(', ')} FROM webhooks`;
    this.selectByIds = prepared(`${select} WHERE id = ANY ($1)`);
    this.selectOfTenants = prepared(`
      SELECT w.* FROM unnest($2::text[]) AS tenant,
      LATERAL (${select} WHERE workspace_id = $1 AND tenant_id = tenant LIMIT $3) w`);
  }

  byIds(ids: string[], db: Queryable = this.db): Promise<Webhook[]> {
    return db.query<Webhook>(this.selectByIds, [ids]);
  }

  ofTenants(tx: Transaction, workspaceId: string, tenantIds: string[], mostEach: number) {
    useIndexPlans(tx);
    return tx.query<Webhook>(this.selectOfTenants, [workspaceId, textArray(tenantIds), mostEach]);
  }
}
