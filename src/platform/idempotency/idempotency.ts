import { createHmac, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Database } from '../database/database.js';
import type { Queryable } from '../database/transaction.js';
import { ApiError } from '../http/api-error.js';
import { parseJson, stringifyJson } from '../json/json.js';
import { Retention } from '../retention/retention.js';
import { digest } from '../secrets/digest.js';
import { SecretBox } from '../secrets/secret-box.js';

/** The request that holds a key renews this hold while it runs, so a crash frees the key soon. */
const HOLD = `interval '6 seconds'`;
const RENEW_MS = 2000;
const KEEP = `interval '24 hours'`;
const LONGEST_WAIT_MS = 35_000;

/** Lets a change store its answer in its own transaction, so that no crash can part the two. */
export interface Receipt {
  keep(tx: Queryable, answer: unknown): Promise<void>;
}

interface Claim {
  id: string;
  holder: string;
  fingerprint: string;
}

export interface IdempotentRequest {
  /** Whose key it is. Two owners may use the same key. */
  owner: string;
  key: string;
  /** What a repeat must have in common with the first request. */
  content: string | Buffer;
}

/** The request's `Idempotency-Key`, if it has one. */
export function idempotencyKey(request: FastifyRequest): string | undefined {
  const key = request.headers['idempotency-key'];
  if (key === undefined || key === '') return undefined;
  if (typeof key === 'string' && key.length <= 255) return key;
  throw ApiError.invalid('Idempotency-Key must have at most 255 characters');
}

/** Runs a request once for a key, and gives its repeats the first answer for 24 hours. */
@Injectable()
export class Idempotency {
  private readonly fingerprintKey: Buffer;

  constructor(
    private readonly db: Database,
    private readonly box: SecretBox,
    retention: Retention,
  ) {
    this.fingerprintKey = box.keyFor('request fingerprints');
    retention.registerTable('idempotency_keys', 'expires_at', 0);
  }

  /** A replayed answer has been through JSON, so its dates are strings. A failure frees the key. */
  async once<T>(
    { owner, key, content }: IdempotentRequest,
    work: (receipt: Receipt) => Promise<T>,
  ): Promise<{ answer: T; replayed: boolean }> {
    const id = digest(`${owner}\n${key}`);
    // A body may hold a password, which a plain hash would let a reader of the table guess at.
    const fingerprint = createHmac('sha256', this.fingerprintKey).update(content).digest('hex');
    const claim = { id, holder: randomUUID(), fingerprint };
    const deadline = performance.now() + LONGEST_WAIT_MS;

    for (let pauseMs = 10; performance.now() < deadline; pauseMs = Math.min(pauseMs * 2, 250)) {
      if (await this.acquire(claim)) {
        return { answer: await this.holding(claim, work), replayed: false };
      }
      const sealed = await this.earlierAnswer(claim);
      if (sealed) return { answer: parseJson(this.box.open(sealed)) as T, replayed: true };
      await sleep(pauseMs);
    }
    throw stillRunning();
  }

  private async acquire({ id, holder, fingerprint }: Claim): Promise<boolean> {
    const rows = await this.db.query(
      `INSERT INTO idempotency_keys AS k (id, holder, fingerprint, expires_at)
       VALUES ($1, $2, $3, now() + ${HOLD})
       ON CONFLICT (id) DO UPDATE
         SET holder = $2, fingerprint = $3, answer = NULL, expires_at = excluded.expires_at
         WHERE k.expires_at < now()
       RETURNING true`,
      [id, holder, fingerprint],
    );
    return rows.length > 0;
  }

  private async earlierAnswer({ id, fingerprint }: Claim): Promise<string | null | undefined> {
    const [earlier] = await this.db.query<{ fingerprint: string; answer: string | null }>(
      'SELECT fingerprint, answer FROM idempotency_keys WHERE id = $1',
      [id],
    );
    if (earlier && earlier.fingerprint !== fingerprint) {
      throw ApiError.conflict(
        'idempotency_key_reused',
        'This Idempotency-Key was already used for a different request',
        { hint: 'Use a new key for each new request, and the same key only to repeat one.' },
      );
    }
    return earlier?.answer;
  }

  private async holding<T>(claim: Claim, work: (receipt: Receipt) => Promise<T>): Promise<T> {
    // Both are only tidying: a hold that is neither renewed nor released lapses by itself.
    const whileHeld = (statement: string) =>
      this.db
        .query(`${statement} WHERE id = $1 AND holder = $2 AND answer IS NULL`, [
          claim.id,
          claim.holder,
        ])
        .catch(() => undefined);
    const renewal = setInterval(
      () => void whileHeld(`UPDATE idempotency_keys SET expires_at = now() + ${HOLD}`),
      RENEW_MS,
    );
    let kept = false;
    try {
      const answer = await work({
        keep: async (tx, answer) => {
          kept = await this.store(tx, claim, answer);
          if (!kept) throw stillRunning();
        },
      });
      // The work is done. An error now would invite the very repeat that the key is there to stop.
      if (!kept) await this.store(this.db, claim, answer).catch(() => undefined);
      return answer;
    } catch (error) {
      await whileHeld('DELETE FROM idempotency_keys');
      throw error;
    } finally {
      clearInterval(renewal);
    }
  }

  private async store(db: Queryable, { id, holder }: Claim, answer: unknown): Promise<boolean> {
    const rows = await db.query(
      `UPDATE idempotency_keys SET answer = $3, expires_at = now() + ${KEEP}
       WHERE id = $1 AND holder = $2 RETURNING true`,
      [id, holder, this.box.seal(stringifyJson(answer))],
    );
    return rows.length > 0;
  }
}

function stillRunning(): ApiError {
  return ApiError.conflict(
    'idempotency_key_in_use',
    'Another request with this Idempotency-Key is still running',
    { retryAfterSeconds: 1 },
  );
}
