import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import type { RequestContext } from '../auth/request-context.js';
import { type EventDraft, EventLog } from '../events/event-log.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Clock } from '../platform/runtime/clock.js';
import { AiTask } from './ai-task.entity.js';
import type { AiTaskEvent, AiTaskChange } from './lifecycle.js';

/** A statement takes 65,535 parameters, and a task has twenty columns. */
const ROWS_A_STATEMENT = 2000;

/** Writes AI tasks together with their events. */
@Injectable()
export class AiTaskWriter {
  constructor(
    private readonly events: EventLog,
    private readonly clock: Clock,
  ) {}

  async add(tx: Transaction, added: { ctx: RequestContext; task: AiTask }[]): Promise<void> {
    for (let start = 0; start < added.length; start += ROWS_A_STATEMENT) {
      const rows = added.slice(start, start + ROWS_A_STATEMENT).map(({ task }) => task);
      await tx.repository(AiTask).insert(rows);
    }
    const requests = added.map(({ ctx, task }) => ({
      ctx,
      drafts: [about('ai.task_dispatched', task)],
    }));
    await this.events.appendAll(tx, requests);
  }

  /** `task` must be locked. */
  async apply(
    tx: Transaction,
    ctx: RequestContext,
    task: AiTask,
    change: AiTaskChange,
  ): Promise<AiTask> {
    const [changed] = await this.applyToAll(tx, ctx, [task], change);
    return changed as AiTask;
  }

  async applyToAll(
    tx: Transaction,
    ctx: RequestContext,
    tasks: AiTask[],
    { patch, event }: AiTaskChange,
  ) {
    if (tasks.length === 0) return [];
    const values = { ...patch, updatedAt: this.clock.now() };
    await tx.repository(AiTask).update({ id: Any(tasks.map(({ id }) => id)) }, values);
    const changed = tasks.map((task): AiTask => ({ ...task, ...values }));
    if (event)
      await this.events.append(
        tx,
        ctx,
        changed.map((task) => about(event, task)),
      );
    return changed;
  }
}

function about(type: AiTaskEvent, task: AiTask): EventDraft {
  const { id, taskType, status, botId, referenceType, referenceId, attempt, maxAttempts } = task;
  const { payload, leaseSeconds, result, errorMessage } = task;
  const details = {
    'ai.task_dispatched': { payload, leaseSeconds },
    'ai.task_completed': { result },
    'ai.task_failed': { errorMessage },
    'ai.task_cancelled': { errorMessage },
  };
  return {
    type,
    entity: { type: 'ai_task', id },
    project: task.project ?? undefined,
    data: {
      taskId: id,
      taskType,
      status,
      botId,
      referenceType,
      referenceId,
      attempt,
      maxAttempts,
      ...details[type],
    },
  };
}
