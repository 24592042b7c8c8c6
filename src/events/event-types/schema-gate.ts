import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { RequestContext } from '../../auth/request-context.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { EventLog, type NewEvent, type StoredBatch } from '../event-log.js';
import { DataSchema } from './data-schema.js';

/** How long checks may follow one another before other work gets a turn. */
const TURN_MS = 20;

interface WorkspaceSchemas {
  revision: string;
  byType: Map<string, DataSchema>;
}

/**
 * Refuses published data that does not fit the schema which its workspace registered.
 * The log's revision says when the cached schemas are stale, so no publish queries for them.
 */
@Injectable()
export class SchemaGate implements OnModuleInit {
  private readonly cache = new LRUCache<string, WorkspaceSchemas>({ max: 1000 });
  /** A shared commit that fails is split and tried again, and a slow check must not be. */
  private readonly refusals = new WeakMap<RequestContext, ApiError>();

  constructor(private readonly log: EventLog) {}

  onModuleInit(): void {
    this.log.subscribe((tx, batch) => this.check(tx, batch));
  }

  private async check(tx: Transaction, batch: StoredBatch): Promise<void> {
    const published = batch.events.filter(({ origin }) => origin === 'published');
    if (published.length === 0) return;
    const schemas = await this.schemas(tx, batch);
    if (schemas.size === 0) return;

    let turnStart = performance.now();
    for (const [ctx, events] of byRequest(published)) {
      const refusal = this.refusals.get(ctx) ?? refusalOf(events, schemas);
      if (refusal) {
        this.refusals.set(ctx, refusal);
        throw refusal;
      }
      if (performance.now() - turnStart < TURN_MS) continue;
      await nextTurn();
      turnStart = performance.now();
    }
  }

  private async schemas(tx: Transaction, { workspaceId, revision }: StoredBatch) {
    const cached = this.cache.get(workspaceId);
    if (cached?.revision === revision) return cached.byType;

    const rows = await tx.query<{ name: string; schema: string }>(
      'SELECT name, schema FROM event_types WHERE workspace_id = $1 AND schema IS NOT NULL',
      [workspaceId],
    );
    // Any change to a webhook moves the revision too, so what is compiled already is kept.
    const byType = new Map(
      rows.map(({ name, schema }) => {
        const known = cached?.byType.get(name);
        return [name, known?.json === schema ? known : new DataSchema(schema)];
      }),
    );
    this.cache.set(workspaceId, { revision, byType });
    return byType;
  }
}

function byRequest(events: NewEvent[]): Map<RequestContext, NewEvent[]> {
  const groups = new Map<RequestContext, NewEvent[]>();
  for (const event of events) {
    if (!groups.get(event.ctx)?.push(event)) groups.set(event.ctx, [event]);
  }
  return groups;
}

function refusalOf(events: NewEvent[], schemas: Map<string, DataSchema>): ApiError | undefined {
  const mismatch = DataSchema.firstMismatch(
    events.flatMap(({ type, index, dataJson }) => {
      const schema = schemas.get(type);
      return schema ? { type, index, dataJson, schema } : [];
    }),
  );
  if (!mismatch) return undefined;

  const { type, index } = mismatch.candidate;
  const field = `${events.length > 1 ? `events[${index}].` : ''}data${mismatch.path}`.slice(0, 200);
  const message = `${field} ${mismatch.problem}`;
  return new ApiError(400, 'schema_mismatch', message, {
    hint: `This workspace registered a schema for ${type}: see GET /api/v1/event-types/${type}.`,
    details: [{ field, message }],
  });
}
