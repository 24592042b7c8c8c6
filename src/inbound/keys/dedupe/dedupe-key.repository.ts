import { Injectable } from '@nestjs/common';
import { isClosed } from '../../../board/tasks/task.entity.js';
import type { TaskStatus } from '../../../events/catalogue/board-shapes.js';
import { violates } from '../../../platform/database/database-errors.js';
import { Database } from '../../../platform/database/database.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { digest } from '../../../platform/secrets/digest.js';

/** The newest task that was created with a dedupe key. */
export interface LatestTask {
  id: string;
  isOpen: boolean;
}

/** Links each dedupe key of an inbound key to its latest task. Hashing lets it have any length. */
@Injectable()
export class DedupeKeyRepository {
  constructor(private readonly db: Database) {}

  async latestTask(keyId: string, dedupeKey: string): Promise<LatestTask | undefined> {
    const [task] = await this.db.query<{ id: string; status: TaskStatus }>(
      `SELECT t.id, t.status
       FROM inbound_dedupe_keys d JOIN tasks t ON t.id = d.task_id
       WHERE d.key_id = $1 AND d.hash = $2`,
      [keyId, digest(dedupeKey)],
    );
    return task && { id: task.id, isOpen: !isClosed(task.status) };
  }

  /** False if another request has linked a task since `replacedId` was read. */
  async link(
    tx: Transaction,
    link: { keyId: string; dedupeKey: string; taskId: string; replacedId: string | undefined },
  ): Promise<boolean> {
    try {
      const rows = await tx.query(
        `INSERT INTO inbound_dedupe_keys AS d (key_id, hash, task_id) VALUES ($1, $2, $3)
         ON CONFLICT (key_id, hash) DO UPDATE SET task_id = $3 WHERE d.task_id = $4
         RETURNING true`,
        [link.keyId, digest(link.dedupeKey), link.taskId, link.replacedId ?? null],
      );
      return rows.length > 0;
    } catch (error) {
      throw violates(error, 'inbound_dedupe_keys_key') ? ApiError.notFound('Inbound key') : error;
    }
  }
}
