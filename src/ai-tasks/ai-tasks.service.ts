import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, IsNull, Repository } from 'typeorm';
import type { CallerContext, RequestContext } from '../auth/request-context.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { ApiError } from '../platform/http/api-error.js';
import { type Page, readPage } from '../platform/http/page.js';
import { Clock } from '../platform/runtime/clock.js';
import { MemberDirectory } from '../workspaces/member-directory.js';
import { AiTaskWriter } from './ai-task-writer.js';
import {
  type AiTaskQuery,
  type AiTaskView,
  aiTaskView,
  type ClaimDto,
  type ClaimView,
  type CompleteDto,
  type CreateAiTaskDto,
  type FailDto,
  type ProgressDto,
} from './ai-task.dto.js';
import { AiTask } from './ai-task.entity.js';
import {
  acceptReport,
  cancel,
  complete,
  fail,
  lease,
  newAiTask,
  type Report,
  requireMove,
  type AiTaskChange,
} from './lifecycle.js';
import { canWork } from './triggers/bot.repository.js';

@Injectable()
export class AiTasksService {
  constructor(
    @InjectRepository(AiTask) private readonly tasks: Repository<AiTask>,
    private readonly writer: AiTaskWriter,
    private readonly members: MemberDirectory,
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  create(ctx: RequestContext, dto: CreateAiTaskDto): Promise<AiTaskView> {
    return this.db.transaction(async (tx) => {
      const bot = await this.members.referenced(ctx.workspaceId, 'botId', dto.botId, tx);
      if (bot.entityType !== 'bot') throw ApiError.invalid(`botId ${bot.id} is not a bot`);
      if (!canWork(bot)) throw ApiError.invalid(`botId ${bot.id} is a viewer, which cannot report`);

      const task = newAiTask(ctx.workspaceId, dto, this.clock.now());
      await this.writer.add(tx, [{ ctx, task }]);
      await ctx.idempotency?.saveResponse(tx, aiTaskView(task));
      return aiTaskView(task);
    });
  }

  list({ workspaceId }: RequestContext, query: AiTaskQuery): Promise<Page<AiTaskView>> {
    const { status, botId, taskType, referenceId } = query;
    const where = {
      workspaceId,
      ...(status && { status: In(status) }),
      ...(botId && { botId }),
      ...(taskType && { taskType }),
      ...(referenceId && { referenceId }),
    };
    return readPage(this.tasks.createQueryBuilder().where(where), query, aiTaskView);
  }

  async get({ workspaceId }: RequestContext, id: string): Promise<AiTaskView> {
    const task = await this.tasks.findOneBy({ workspaceId, id });
    if (!task) throw ApiError.notFound('AI task');
    return aiTaskView(task);
  }

  /** Takes the caller's oldest ready task. Concurrent claims pass over each other's rows. */
  claim(ctx: CallerContext, { taskId, taskTypes, leaseSeconds }: ClaimDto): Promise<ClaimView> {
    if (ctx.actor.entityType !== 'bot') throw notTheBot('Only a bot may claim AI tasks');
    return this.db.transaction(async (tx) => {
      const ready = await tx.repository(AiTask).findOne({
        where: {
          botId: ctx.actor.id,
          status: 'pending',
          retryAt: IsNull(),
          ...(taskId && { id: taskId }),
          ...(taskTypes && { taskType: In(taskTypes) }),
        },
        order: { id: 'ASC' },
        // A claim of one task waits for it: skipping would lose it to a lock that is no claim.
        lock: { mode: 'for_no_key_update', onLocked: taskId ? undefined : 'skip_locked' },
      });
      if (!ready) return { task: null };
      const change = lease(leaseSeconds ?? ready.leaseSeconds, null, this.clock.now());
      return { task: aiTaskView(await this.writer.apply(tx, ctx, ready, change)) };
    });
  }

  progress(ctx: CallerContext, id: string, { attempt, percent, message }: ProgressDto) {
    return this.report(ctx, id, 'progress', attempt, ({ leaseSeconds, progress: before }, now) => {
      const progress = {
        percent: percent ?? before?.percent ?? null,
        message: message ?? before?.message ?? null,
      };
      return lease(leaseSeconds, progress, now);
    });
  }

  complete(ctx: CallerContext, id: string, { attempt, result = null }: CompleteDto) {
    return this.report(ctx, id, 'complete', attempt, (_, now) => complete(result, now));
  }

  fail(ctx: CallerContext, id: string, { attempt, errorMessage }: FailDto) {
    return this.report(ctx, id, 'fail', attempt, (task, now) => fail(task, errorMessage, now));
  }

  cancel(ctx: CallerContext, id: string): Promise<AiTaskView> {
    return this.db.transaction(async (tx) => {
      const task = await this.locked(tx, ctx, id);
      requireMove(task, 'cancel');
      const change = cancel(`Cancelled by ${ctx.actor.name}`, this.clock.now());
      return aiTaskView(await this.writer.apply(tx, ctx, task, change));
    });
  }

  private report(
    ctx: CallerContext,
    id: string,
    report: Report,
    attempt: number | undefined,
    changeFor: (task: AiTask, now: Date) => AiTaskChange,
  ): Promise<AiTaskView> {
    return this.db.transaction(async (tx) => {
      const task = await this.locked(tx, ctx, id);
      if (task.botId !== ctx.actor.id) throw notTheBot("Only an AI task's bot may report on it");
      if (!acceptReport(task, report, attempt)) return aiTaskView(task);
      return aiTaskView(await this.writer.apply(tx, ctx, task, changeFor(task, this.clock.now())));
    });
  }

  private async locked(tx: Transaction, { workspaceId }: RequestContext, id: string) {
    const task = await tx
      .repository(AiTask)
      .findOne({ where: { workspaceId, id }, lock: { mode: 'for_no_key_update' } });
    if (!task) throw ApiError.notFound('AI task');
    return task;
  }
}

function notTheBot(message: string): ApiError {
  return ApiError.forbidden(message, {
    hint: "Use the bot's own token, from POST /api/v1/api-tokens with its memberId.",
  });
}
