import { Injectable } from '@nestjs/common';
import { Batcher } from '../../platform/database/batcher.js';
import { Database } from '../../platform/database/database.js';
import { anyOf, prepared } from '../../platform/database/statement.js';
import { Clock } from '../../platform/runtime/clock.js';
import { Log } from '../../platform/runtime/log.js';
import { digest } from '../../platform/secrets/digest.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import type { InboundKey } from './inbound-key.entity.js';

const LAST_USED_PRECISION_MS = 1000;

type KeyRow = Omit<InboundKey, 'name' | 'keyPrefix' | 'createdAt' | 'updatedAt'>;

/** The key that a request names, with its secret decrypted. */
export type ResolvedKey = KeyRow & { secret: string };

/** The queries of every inbound request. Concurrent requests share them, and nothing is cached. */
@Injectable()
export class InboundKeyRepository {
  private readonly lookups = new Batcher((hashes: string[]) => this.byHashes(hashes));
  private readonly uses = new Batcher((ids: string[]) => this.storeUses(ids));

  constructor(
    private readonly db: Database,
    private readonly box: SecretBox,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  find(key: string): Promise<ResolvedKey | undefined> {
    return this.lookups.add(digest(key));
  }

  /** Writes about once a second for a busy key, and never fails the request. */
  async markUsed({ id, lastUsedAt }: ResolvedKey): Promise<void> {
    if (lastUsedAt && lastUsedAt > this.clock.after(-LAST_USED_PRECISION_MS)) return;
    await this.uses
      .add(id)
      .catch((err: unknown) => this.log.warn({ err }, "could not store a key's last use"));
  }

  private async byHashes(hashes: string[]): Promise<(ResolvedKey | undefined)[]> {
    const rows = await this.db.query<KeyRow>(
      prepared(`SELECT id, workspace_id AS "workspaceId", key_hash AS "keyHash", enabled,
         sealed_secret AS "sealedSecret", require_signature AS "requireSignature",
         project_id AS "projectId", default_agent_id AS "defaultAgentId",
         default_priority AS "defaultPriority", default_tags AS "defaultTags",
         preset, mapping, last_used_at AS "lastUsedAt"
       FROM inbound_keys WHERE key_hash = ${anyOf('$1', 'text')}`),
      [[...new Set(hashes)]],
    );
    const keys = new Map(
      rows.map((row) => [row.keyHash, { secret: this.box.open(row.sealedSecret), ...row }]),
    );
    return hashes.map((hash) => keys.get(hash));
  }

  private async storeUses(ids: string[]): Promise<void[]> {
    await this.db.query(
      'UPDATE inbound_keys SET last_used_at = greatest(last_used_at, $2) WHERE id = ANY ($1)',
      [[...new Set(ids)], this.clock.now()],
    );
    return ids.map(() => undefined);
  }
}
