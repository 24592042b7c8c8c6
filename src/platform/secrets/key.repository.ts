import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import type { Transaction } from '../database/transaction.js';

/** A process that has not reported for this long counts as stopped. */
const IS_RUNNING = `seen_at > now() - interval '15 seconds'`;

export interface RetiredKey {
  id: string;
  sealedSubkeys: string;
  retiredAt: Date;
  /** Until its rotation has finished. */
  sealsValues: boolean;
  tokensRevoked: boolean;
}

export interface KeyState {
  /** Rises with each change that running processes must follow. */
  version: number;
  activeId: string;
  /** The oldest first. */
  retired: RetiredKey[];
}

/** A running process, with the keys that it has and the `KeyState` version that it follows. */
export interface KeyHolder {
  id: string;
  name: string;
  keyIds: string[];
  version: number;
}

@Injectable()
export class KeyRepository {
  constructor(private readonly db: Database) {}

  /** Sets the key of a new database, and leaves any other as it is. */
  async initialize(keyId: string): Promise<void> {
    await this.db.query('INSERT INTO instance (key_check) VALUES ($1) ON CONFLICT DO NOTHING', [
      keyId,
    ]);
  }

  async state(): Promise<KeyState> {
    const rows = await this.db.query<Omit<KeyState, 'retired'> & RetiredKey>(
      `SELECT i.key_version AS version, i.key_check AS "activeId", r.id,
         r.sealed_subkeys AS "sealedSubkeys", r.retired_at AS "retiredAt",
         r.seals_values AS "sealsValues", r.tokens_revoked AS "tokensRevoked"
       FROM instance i LEFT JOIN retired_keys r ON true
       ORDER BY r.retired_at`,
    );
    const { version, activeId } = rows[0]!;
    return { version, activeId, retired: rows.filter(({ id }) => id) };
  }

  /** Does nothing if another rotation has already replaced that key. */
  async replace(
    tx: Transaction,
    old: Pick<RetiredKey, 'id' | 'sealedSubkeys'>,
    newId: string,
  ): Promise<void> {
    await tx.query(
      `WITH replaced AS (
         UPDATE instance SET key_check = $3, key_version = key_version + 1
         WHERE key_check = $1 RETURNING true
       )
       INSERT INTO retired_keys (id, sealed_subkeys, retired_at, seals_values, tokens_revoked)
       SELECT $1, $2, now(), true, false FROM replaced`,
      [old.id, old.sealedSubkeys, newId],
    );
  }

  async revokeRetiredTokenKeys(tx: Transaction): Promise<void> {
    await tx.query('UPDATE instance SET key_version = key_version + 1');
    await tx.query('UPDATE retired_keys SET tokens_revoked = true');
  }

  /** Records that the retired keys seal nothing any more, unless another rotation has begun. */
  async finishRotation(activeId: string): Promise<void> {
    await this.db.query(
      'UPDATE retired_keys SET seals_values = false FROM instance WHERE key_check = $1',
      [activeId],
    );
  }

  /** Records that the process is running, and returns the version that it should follow. */
  async report({ id, name, keyIds, version }: KeyHolder): Promise<number> {
    const [instance] = await this.db.query<{ version: number }>(
      `WITH reported AS (
         INSERT INTO key_holders (id, name, key_ids, key_version, seen_at)
         VALUES ($1, $2, $3, $4, now())
         ON CONFLICT (id) DO UPDATE SET key_version = $4, seen_at = now()
       )
       SELECT key_version AS version FROM instance`,
      [id, name, keyIds, version],
    );
    return instance!.version;
  }

  holders(): Promise<KeyHolder[]> {
    return this.db.query<KeyHolder>(
      `SELECT id, name, key_ids AS "keyIds", key_version AS version
       FROM key_holders WHERE ${IS_RUNNING} ORDER BY name`,
    );
  }

  /** Removes that process, and those that were killed before they could do so. */
  async removeHolder(id: string): Promise<void> {
    await this.db.query(`DELETE FROM key_holders WHERE id = $1 OR NOT ${IS_RUNNING}`, [id]);
  }
}
