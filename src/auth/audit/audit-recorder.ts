import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { idAt } from '../../platform/database/ids.js';
import { lockByName } from '../../platform/database/server.repository.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Clock } from '../../platform/runtime/clock.js';
import { digest } from '../../platform/secrets/digest.js';
import { type ActorType, AuditEntry } from './audit-entry.entity.js';

const HOUR_MS = 3_600_000;

/** Outsiders must not be able to fill the disk: so many entries for a workspace, or a tenant. */
export const ENTRIES_PER_HOUR: Partial<Record<ActorType, number>> = { anonymous: 30, portal: 100 };

export type AuditDraft = Pick<AuditEntry, 'workspaceId' | 'action' | 'actorType'> &
  Partial<Omit<AuditEntry, 'id' | 'at' | 'quotaKey' | 'count'>>;

/** Writes the audit log. An entry commits with the change that it records, or not at all. */
@Injectable()
export class AuditRecorder {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /**
   * Runs `change`, and adds the entries to the first transaction in which it writes. Unless an entry
   * names its resource, that is the `id` of what the transaction returns.
   */
  around<T>(drafts: AuditDraft | AuditDraft[], change: () => Promise<T>): Promise<T> {
    return this.db.withFirstCommit(change, async (tx, result) => {
      for (const draft of [drafts].flat()) {
        await this.record(tx, { resourceId: idOf(result), ...draft });
      }
    });
  }

  async record(tx: Transaction, draft: AuditDraft): Promise<void> {
    const at = this.clock.now();
    const entry = { id: idAt(at), at, fields: [], count: 1, ...draft };
    const entries = tx.repository(AuditEntry);
    const quota = ENTRIES_PER_HOUR[draft.actorType];
    if (quota === undefined) return void (await entries.insert(entry));

    const { workspaceId, action, actorType, tenantId } = draft;
    const hour = Math.floor(at.getTime() / HOUR_MS);
    const quotaKey = digest(`${workspaceId} ${hour} ${actorType} ${tenantId}`).slice(0, 32);
    await lockByName(tx, `hookwright audit ${quotaKey}`);
    if ((await entries.countBy({ quotaKey })) < quota) {
      return void (await entries.insert({ ...entry, quotaKey }));
    }

    const overflow = { workspaceId, action, quotaKey: `${quotaKey} exceeded` };
    const { affected } = await entries.increment(overflow, 'count', 1);
    if (affected) return;
    const { id, count } = entry;
    await entries.insert({ id, at, actorType, tenantId, fields: [], count, ...overflow });
  }
}

/** An event type has a name for an id. */
function idOf(result: unknown): string | null {
  const { id, name } = (result ?? {}) as { id?: unknown; name?: unknown };
  const found = id ?? name;
  return typeof found === 'string' ? found : null;
}
