import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { IsNull, Not } from 'typeorm';
import type { RequestContext } from '../../auth/request-context.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { groupBy } from '../../platform/runtime/group-by.js';
import { EventLog, type NewEvent, type StoredBatch } from '../event-log.js';
import { DataSchema } from './data-schema.js';
import { RegisteredType } from './event-type.entity.js';

/** How long checks may follow one another before the event loop runs other work. */
const MAX_BLOCKING_MS = 20;

interface WorkspaceSchemas {
  revision: string;
  byType: Map<string, DataSchema>;
}

/**
 * Refuses published data that does not fit the schema which its workspace registered.
 * The log's revision says when the cached schemas are stale, so no publish queries for them.
 */
@Injectable()
export class EventDataValidator implements OnModuleInit {
  private readonly cache = new LRUCache<string, WorkspaceSchemas>({ max: 1000 });
  /** A shared commit that fails is split and tried again, and a slow check must not be. */
  private readonly rejections = new WeakMap<RequestContext, ApiError>();

  constructor(private readonly log: EventLog) {}

  onModuleInit(): void {
    this.log.subscribe((tx, batch) => this.check(tx, batch));
  }

  private async check(tx: Transaction, batch: StoredBatch): Promise<void> {
    // A provider cannot be asked to fix its data, and would not send it again for long.
    const published = batch.events.filter((one) => one.origin === 'published' && !one.sourceId);
    if (published.length === 0) return;
    const schemas = await this.schemas(tx, batch);
    if (schemas.size === 0) return;

    let blockingSince = performance.now();
    for (const [ctx, events] of groupBy(published, (event) => event.ctx)) {
      const error = this.rejections.get(ctx) ?? validationError(events, schemas);
      if (error) {
        this.rejections.set(ctx, error);
        throw error;
      }
      if (performance.now() - blockingSince < MAX_BLOCKING_MS) continue;
      await yieldToEventLoop();
      blockingSince = performance.now();
    }
  }

  private async schemas(tx: Transaction, { workspaceId, revision }: StoredBatch) {
    const cached = this.cache.get(workspaceId);
    if (cached?.revision === revision) return cached.byType;

    // Read raw, since the schema is wanted as its stored text.
    const rows = await tx
      .repository(RegisteredType)
      .createQueryBuilder('type')
      .select('type.name', 'name')
      .addSelect('type.schema', 'schema')
      .where({ workspaceId, schema: Not(IsNull()) })
      .getRawMany<{ name: string; schema: string }>();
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

function validationError(
  events: NewEvent[],
  schemas: Map<string, DataSchema>,
): ApiError | undefined {
  const mismatch = DataSchema.firstMismatch(
    events.flatMap(({ type, index, dataJson }) => {
      const schema = schemas.get(type);
      return schema ? { type, index, dataJson, schema } : [];
    }),
  );
  if (!mismatch) return undefined;

  const { type, index } = mismatch.check;
  const field = `${events.length > 1 ? `events[${index}].` : ''}data${mismatch.path}`.slice(0, 200);
  const message = `${field} ${mismatch.problem}`;
  return new ApiError(400, 'schema_mismatch', message, {
    hint: `This workspace registered a schema for ${type}: see GET /api/v1/event-types/${type}.`,
    details: [{ field, message }],
  });
}
