import { Injectable } from '@nestjs/common';
import { Batcher } from '../../../platform/database/batcher.js';
import { Database } from '../../../platform/database/database.js';
import { Retention } from '../../../platform/retention/retention.js';
import { Clock } from '../../../platform/runtime/clock.js';
import { Log } from '../../../platform/runtime/log.js';
import type { InboundMessage } from '../inbound-message.js';

export const SAMPLES_PER_KEY = 20;
const MAX_SAMPLE_BYTES = 1024 * 1024;

interface Sample extends InboundMessage {
  keyId: string;
  requestId: string;
}

/** Keeps a key's latest requests whole for previews, since the log has only the start of each. */
@Injectable()
export class RequestSampleRepository {
  private readonly inserts = new Batcher((samples: Sample[]) => this.insertLatest(samples));

  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly log: Log,
    retention: Retention,
  ) {
    retention.registerTable('inbound_request_samples', 'created_at', retention.periodMs);
  }

  /** Never fails the request. */
  async save(sample: Sample): Promise<void> {
    if (sample.body.length > MAX_SAMPLE_BYTES) return;
    await this.inserts
      .add(sample, sample.keyId)
      .catch((err: unknown) => this.log.warn({ err }, 'could not store a request for previews'));
  }

  async find(keyId: string, requestId: string): Promise<InboundMessage | undefined> {
    const [sample] = await this.db.query<InboundMessage>(
      'SELECT body, headers, query FROM inbound_request_samples WHERE key_id = $1 AND request_id = $2',
      [keyId, requestId],
    );
    return sample;
  }

  /** The samples are those of one key. Request ids sort by time. */
  private async insertLatest(samples: Sample[]): Promise<void[]> {
    const latest = samples.slice(-SAMPLES_PER_KEY);
    await this.db.query(
      `WITH older AS (
         DELETE FROM inbound_request_samples WHERE key_id = $1 AND request_id IN (
           SELECT request_id FROM inbound_request_samples WHERE key_id = $1
           ORDER BY request_id DESC OFFSET $7 FOR UPDATE SKIP LOCKED)
       )
       INSERT INTO inbound_request_samples (key_id, request_id, body, headers, query, created_at)
       SELECT $1, s.*, $6 FROM unnest($2::uuid[], $3::bytea[], $4::json[], $5::json[]) AS s`,
      [
        latest[0]?.keyId,
        latest.map(({ requestId }) => requestId),
        latest.map(({ body }) => body),
        latest.map(({ headers }) => JSON.stringify(headers)),
        latest.map(({ query }) => JSON.stringify(query)),
        this.clock.now(),
        SAMPLES_PER_KEY - latest.length,
      ],
    );
    return samples.map(() => undefined);
  }
}
