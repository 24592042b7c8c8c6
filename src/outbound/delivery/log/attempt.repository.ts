import { Injectable } from '@nestjs/common';
import { Database } from '../../../platform/database/database.js';
import { columns, plainColumns, textArray } from '../../../platform/database/statement.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import type { Delivery } from '../delivery.entity.js';
import { type DeliveryNames, unpackFirstAttempt } from './first-attempt.js';
import type { LoggedAttempt } from './logged-attempt.js';

type Attempts = LoggedAttempt[];
const texts = (pick: (one: LoggedAttempt) => string | Buffer | null | undefined) => ({
  type: 'text',
  values: (attempts: Attempts) => textArray(attempts.map(pick)),
});
const plain = (type: string, pick: (one: LoggedAttempt) => number | Date | null) => ({
  type,
  values: (attempts: Attempts) => plainColumns(attempts, pick)[0],
});

const COLUMNS = {
  attempted_at: plain('timestamptz', ({ at }) => at),
  duration_ms: plain('integer', ({ durationMs }) => durationMs),
  url: texts(({ url }) => url),
  request_headers: texts(({ requestHeaders }) => JSON.stringify(requestHeaders)),
  request_bytes: plain('integer', ({ body }) => body?.bytes ?? null),
  request_body: texts(({ body }) => body?.whole),
  body_template: texts(({ body }) => body?.template),
  body_digest: texts(({ body }) => body?.shared?.digest),
  response_status: plain('integer', ({ responseStatus }) => responseStatus),
  response_headers: texts(
    ({ responseHeaders }) => responseHeaders && JSON.stringify(responseHeaders),
  ),
  response_body: texts(({ responseBody }) => responseBody),
  error: texts(({ error }) => error),
};

/** The columns of an attempt, as `unnest` gives them and `delivery_attempts` takes them. */
export const ATTEMPT_COLUMNS = Object.keys(COLUMNS).join(', ');

/** One array for each of those columns, as the parameters that follow a statement's own. */
export function attemptParameters(attempts: Attempts, { after }: { after: number }) {
  const all = Object.values(COLUMNS);
  return {
    arrays: all.map(({ type }, index) => `$${after + index + 1}::${type}[]`).join(', '),
    values: all.map(({ values }) => values(attempts)),
  };
}

/** A pre-hook's call or a test, which has one attempt and is never pending. */
export type FinishedCall = Pick<
  Delivery,
  | 'id'
  | 'kind'
  | 'workspaceId'
  | 'webhookId'
  | 'tenantId'
  | 'causeId'
  | 'event'
  | 'verdict'
  | 'reason'
> & { attempt: LoggedAttempt; eventTenantId: string | null };

type PackedRow = DeliveryNames & { webhookId: string; eventBytes: number; packed: Buffer };

@Injectable()
export class AttemptRepository {
  constructor(private readonly db: Database) {}

  /** A sample may be a stored event, and must not pass for its delivery, so each has its own id. */
  async insertCalls(tx: Transaction, calls: FinishedCall[]): Promise<void> {
    const described =
      'id, kind, workspace_id, webhook_id, tenant_id, cause_id, event, verdict, reason, event_tenant_id';
    const attempts = attemptParameters(
      calls.map(({ attempt }) => attempt),
      { after: 10 },
    );
    await tx.query(
      `WITH calls AS (
         SELECT * FROM unnest($1::uuid[], $2::text[], $3::uuid[], $4::uuid[], $5::text[],
           $6::uuid[], $7::text[], $8::text[], $9::text[], $10::text[], ${attempts.arrays})
           AS c (${described}, ${ATTEMPT_COLUMNS})
       ), deliveries AS (
         INSERT INTO webhook_deliveries (${described}, event_id, status, attempt_count, created_at,
           last_attempt_at, response_status, duration_ms, last_error)
         SELECT ${described}, id, CASE WHEN error IS NULL THEN 'succeeded' ELSE 'failed' END, 1,
           attempted_at, attempted_at, response_status, duration_ms, error
         FROM calls
       )
       INSERT INTO delivery_attempts (delivery_id, number, ${ATTEMPT_COLUMNS})
       SELECT id, 1, ${ATTEMPT_COLUMNS} FROM calls`,
      [
        ...columns(
          calls,
          ({ id }) => id,
          ({ kind }) => kind,
          ({ workspaceId }) => workspaceId,
          ({ webhookId }) => webhookId,
          ({ tenantId }) => tenantId,
          ({ causeId }) => causeId,
          ({ event }) => event,
          ({ verdict }) => verdict,
          ({ reason }) => reason,
          ({ eventTenantId }) => eventTenantId,
        ),
        ...attempts.values,
      ],
    );
  }

  /** The attempts that are kept in their deliveries' rows, without their URLs. */
  async firstAttempts(deliveryIds: string[]) {
    const rows = await this.db.query<PackedRow>(
      `SELECT id, event AS name, webhook_id AS "webhookId", event_bytes AS "eventBytes",
         first_attempt AS packed
       FROM webhook_deliveries WHERE id = ANY ($1) AND first_attempt IS NOT NULL`,
      [deliveryIds],
    );
    return rows.map((row) => ({
      ...unpackFirstAttempt(row.packed, row),
      webhookId: row.webhookId,
    }));
  }

  /** For each delivery, the size of the request bodies of the attempts that have rows. */
  async bodyBytes(deliveryIds: string[]): Promise<Map<string, number>> {
    const rows = await this.db.query<{ id: string; bytes: number | null }>(
      `SELECT delivery_id AS id, sum(coalesce(request_bytes, octet_length(request_body))) AS bytes
       FROM delivery_attempts WHERE delivery_id = ANY ($1) GROUP BY delivery_id`,
      [deliveryIds],
    );
    return new Map(rows.map(({ id, bytes }) => [id, bytes ?? 0]));
  }

  /** By digest. */
  async sharedTemplates(keys: { eventId: string; digest: string }[]): Promise<Map<string, string>> {
    if (keys.length === 0) return new Map();
    const rows = await this.db.query<{ digest: string; template: string }>(
      `SELECT digest, template FROM body_templates
       WHERE (event_id, digest) IN (SELECT * FROM unnest($1::uuid[], $2::text[]))`,
      [keys.map(({ eventId }) => eventId), keys.map(({ digest }) => digest)],
    );
    return new Map(rows.map(({ digest, template }) => [digest, template]));
  }
}
