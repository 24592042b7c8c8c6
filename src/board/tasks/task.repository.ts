import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { prepared } from '../../platform/database/statement.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { stringifyJson } from '../../platform/json/json.js';
import type { ProjectRef } from '../projects/project.entity.js';
import { explainLostReference } from './task-references.js';
import { Task, type TaskDraft } from './task.entity.js';

export interface DraftWithProject {
  draft: TaskDraft;
  project: ProjectRef;
}

@Injectable()
export class TaskRepository {
  constructor(@InjectRepository(Task) private readonly tasks: Repository<Task>) {}

  async get(workspaceId: string, id: string): Promise<Task> {
    const task = await this.tasks.findOneBy({ workspaceId, id });
    if (!task) throw ApiError.notFound('Task');
    return task;
  }

  /** Locks the task until the commit, if it is still as it was read. */
  async lockIfUnchanged(tx: Transaction, { id, version }: Task): Promise<boolean> {
    const rows = await tx.query(
      'SELECT FROM tasks WHERE id = $1 AND version = $2 FOR NO KEY UPDATE',
      [id, version],
    );
    return rows.length > 0;
  }

  /** Stores a change to a task that `tx` has locked. */
  async update(tx: Transaction, task: Task, patch: Partial<Task>, now: Date): Promise<Task> {
    const values = { ...patch, updatedAt: now, version: task.version + 1 };
    await tx.repository(Task).update(task.id, values).catch(explainLostReference);
    return { ...task, ...values };
  }

  /** Numbers and stores one workspace's drafts in one statement, and gives identifiers by id. */
  async insert(tx: Transaction, workspaceId: string, drafts: DraftWithProject[]) {
    const rows = drafts.map(({ draft, project }) => ({
      key: project.key,
      ...draft,
      metadata: stringifyJson(draft.metadata),
    }));
    const stored = await tx
      .query<Pick<Task, 'id' | 'identifier'>>(
        prepared(`WITH draft AS (
           SELECT * FROM json_to_recordset($2) AS d (
             id uuid, key text, "projectId" uuid, "sprintId" uuid, "assigneeId" uuid,
             "creatorId" uuid, title text, description text, status text, priority text,
             tags text[], metadata text, source text, "createdAt" timestamptz)
         ), counter AS (
           INSERT INTO task_counters AS c (workspace_id, key, last_number)
           SELECT $1, key, count(*) FROM draft GROUP BY key ORDER BY key
           ON CONFLICT (workspace_id, key) DO UPDATE
             SET last_number = c.last_number + excluded.last_number
           RETURNING key, last_number
         )
         INSERT INTO tasks (
           workspace_id, id, identifier, project_id, sprint_id, assignee_id, creator_id, title,
           description, status, priority, tags, metadata, source, created_at, updated_at)
         SELECT $1, id,
           key || '-' || (last_number + 1 - row_number() OVER (PARTITION BY key ORDER BY id DESC)),
           "projectId", "sprintId", "assigneeId", "creatorId", title, description, status, priority,
           tags, metadata, source, "createdAt", "createdAt"
         FROM draft JOIN counter USING (key)
         RETURNING id, identifier`),
        [workspaceId, JSON.stringify(rows)],
      )
      .catch(explainLostReference);
    return new Map(stored.map(({ id, identifier }) => [id, identifier]));
  }
}
