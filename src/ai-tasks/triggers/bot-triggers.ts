import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import type { RequestContext } from '../../auth/request-context.js';
import { EventLog, type NewEvent } from '../../events/event-log.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Clock } from '../../platform/runtime/clock.js';
import { AiTaskLedger } from '../ai-task-ledger.js';
import { AiTask } from '../ai-task.entity.js';
import { newAiTask, OPEN_STATUSES } from '../lifecycle.js';
import { type Bot, BotRepository, canWork } from './bot.repository.js';
import { dismissalOf } from './dismissal.js';
import { isOutcome, type Summons, summonsesOf } from './summons.js';

/** How many times in a row bots may trigger each other, with nobody else in between. */
const LONGEST_CHAIN = 10;

interface Call {
  event: NewEvent;
  summons: Summons;
  bot: Bot;
}

/** Turns events into `bot_context` and AI tasks, in the transaction that appends them. */
@Injectable()
export class BotTriggers {
  constructor(
    private readonly bots: BotRepository,
    private readonly ledger: AiTaskLedger,
    private readonly events: EventLog,
    private readonly clock: Clock,
  ) {
    events.react(async (tx, appended) => {
      const now = this.clock.now();
      await this.dismiss(tx, appended, now);
      await this.summon(tx, appended, now);
    });
  }

  private async dismiss(tx: Transaction, events: NewEvent[], now: Date): Promise<void> {
    for (const event of events) {
      const dismissal = dismissalOf(event, now);
      if (!dismissal) continue;
      const tasks = await tx.repository(AiTask).find({
        where: { ...dismissal.of, workspaceId: event.workspaceId, status: In(OPEN_STATUSES) },
        order: { id: 'ASC' },
        lock: { mode: 'for_no_key_update' },
      });
      await this.ledger.applyToAll(tx, event.ctx, tasks, dismissal.step);
    }
  }

  /** Task creation is a hot path: events that name nobody cost no query, and the rest share one. */
  private async summon(tx: Transaction, events: NewEvent[], now: Date): Promise<void> {
    const named = events.flatMap((event) =>
      summonsesOf(event).map((summons) => ({ event, summons })),
    );
    if (named.length === 0) return;
    const ids = named.flatMap(({ event, summons }) => [summons.memberId, ...actingBot(event)]);
    const bots = await this.bots.among(tx, [...new Set(ids)], now);
    const wanted = named.flatMap((call) => {
      const bot = bots.get(call.summons.memberId);
      return bot ? [{ ...call, bot }] : [];
    });

    const calls = await this.stopLoops(tx, wanted, bots, now);
    for (const { event, summons, bot } of calls) {
      const { reason } = summons;
      if (!reason) continue;
      event.context.bots ??= [];
      event.context.bots.push({
        botId: bot.id,
        botName: bot.name,
        agentType: bot.agentType,
        reason,
      });
    }
    await this.ledger.add(tx, tasksFor(calls, now));
  }

  /** A bot that triggers another passes on its own chain, one longer. Anybody else starts anew. */
  private async stopLoops(tx: Transaction, calls: Call[], bots: Map<string, Bot>, now: Date) {
    const allowed: Call[] = [];
    const chains = new Map<string, number>();
    for (const call of calls) {
      const { event, summons, bot } = call;
      const [actorId] = actingBot(event);
      const length = actorId ? (bots.get(actorId)?.chain ?? 0) + 1 : 0;
      if (isOutcome(summons)) {
        allowed.push(call);
      } else if (length <= LONGEST_CHAIN) {
        allowed.push(call);
        if (length > 0 || bot.chain > 0) chains.set(bot.id, length);
      } else {
        const entity = { type: 'member', id: bot.id };
        const data = { botId: bot.id, eventId: event.id, limit: LONGEST_CHAIN };
        await this.events.append(tx, event.ctx, [{ type: 'ai.loop_stopped', entity, data }]);
      }
    }
    await this.bots.keepChains(tx, chains, now);
    return allowed;
  }
}

function actingBot({ context: { actor } }: NewEvent): string[] {
  return actor?.entityType === 'bot' ? [actor.id] : [];
}

/** One change may both assign a task and reopen it, and that is one piece of work. */
function tasksFor(calls: Call[], now: Date) {
  const tasks = new Map<string, { ctx: RequestContext; task: AiTask }>();
  for (const { event, summons, bot } of calls) {
    if (!summons.work || !canWork(bot)) continue;
    const { ctx, context } = event;
    const wanted = { ...summons.work, botId: bot.id, project: context.project };
    tasks.set(`${bot.id} ${context.entity?.id}`, {
      ctx,
      task: newAiTask(ctx.workspaceId, wanted, now),
    });
  }
  return [...tasks.values()];
}
