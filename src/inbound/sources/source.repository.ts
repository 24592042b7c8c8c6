import { Injectable } from '@nestjs/common';
import { Batcher } from '../../platform/database/batcher.js';
import { Database } from '../../platform/database/database.js';
import { anyOf, prepared } from '../../platform/database/statement.js';
import { Clock } from '../../platform/runtime/clock.js';
import { digest } from '../../platform/secrets/digest.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { openSecrets, type SourceSecrets } from './source-secrets.js';
import type { Source } from './source.entity.js';

type SourceRow = Omit<
  Source,
  'name' | 'tokenPrefix' | 'previousTokenExpiresAt' | 'createdAt' | 'updatedAt'
>;

/** The source that a request names, with its secrets decrypted. */
export type ResolvedSource = SourceRow & { secrets: SourceSecrets };

/** The lookup of every request to a source. Concurrent requests share it, and nothing is cached. */
@Injectable()
export class SourceRepository {
  private readonly lookups = new Batcher((hashes: string[]) => this.byHashes(hashes));

  constructor(
    private readonly db: Database,
    private readonly box: SecretBox,
    private readonly clock: Clock,
  ) {}

  findByToken(token: string): Promise<ResolvedSource | undefined> {
    return this.lookups.add(digest(token));
  }

  private async byHashes(hashes: string[]): Promise<(ResolvedSource | undefined)[]> {
    const rows = await this.db.query<SourceRow>(
      prepared(`SELECT id, workspace_id AS "workspaceId", tenant_id AS "tenantId", provider, prefix, options,
         enabled, token_hash AS "tokenHash", sealed_secrets AS "sealedSecrets",
         previous_secret_expires_at AS "previousSecretExpiresAt",
         CASE WHEN previous_token_expires_at > $2 THEN previous_token_hash END AS "previousTokenHash"
       FROM sources
       WHERE token_hash = ${anyOf('$1', 'text')} OR previous_token_hash = ${anyOf('$1', 'text')}`),
      [[...new Set(hashes)], this.clock.now()],
    );
    const sources = new Map<string | null, ResolvedSource>();
    for (const row of rows) {
      const source = { ...row, secrets: openSecrets(this.box, row) };
      sources.set(row.tokenHash, source).set(row.previousTokenHash, source);
    }
    return hashes.map((hash) => sources.get(hash));
  }
}
