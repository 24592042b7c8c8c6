import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThanOrEqual, Repository } from 'typeorm';
import {
  type CallerContext,
  type RequestContext,
  systemContext,
} from '../../auth/request-context.js';
import { EventLog } from '../../events/event-log.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { ApiError } from '../../platform/http/api-error.js';
import { Clock } from '../../platform/runtime/clock.js';
import { Schedule } from '../../platform/runtime/schedule.js';
import { requirePermission } from '../permissions.js';
import { VetoResolver } from '../vetoes/veto-resolver.js';
import { VotingRounds } from '../voting/voting-rounds.js';
import { LockedProposal } from './locked-proposal.js';
import { type Move, requireMove } from './proposal-moves.js';
import { Proposal } from './proposal.entity.js';

type Work<T> = (locked: LockedProposal) => Promise<T>;

/** Loads and locks proposals, and applies their deadlines. */
@Injectable()
export class ProposalStore {
  constructor(
    @InjectRepository(Proposal) private readonly proposals: Repository<Proposal>,
    private readonly rounds: VotingRounds,
    private readonly vetoes: VetoResolver,
    private readonly events: EventLog,
    private readonly db: Database,
    private readonly clock: Clock,
    settings: Settings,
    schedule: Schedule,
  ) {
    schedule.every('proposal deadlines', settings.sweepIntervalMs, (stopping) =>
      this.sweep(stopping),
    );
  }

  async get({ workspaceId }: RequestContext, id: string): Promise<Proposal> {
    const proposal = await this.proposals.findOneBy({ workspaceId, id });
    if (!proposal) throw ApiError.notFound('Proposal');
    return proposal;
  }

  /** Carries out a move, if the caller has the right to it and the proposal's status allows it. */
  move<T>(ctx: CallerContext, id: string, move: Move, work: Work<T>): Promise<T> {
    return this.withLock(ctx, id, (locked) => {
      requirePermission(ctx, locked.proposal, move);
      requireMove(locked.proposal.status, move);
      return work(locked);
    });
  }

  /**
   * A deadline that has passed takes effect first, whether or not the sweep has come to it. That
   * is a commit of its own, which stands if `work` then refuses.
   */
  async withLock<T>(ctx: RequestContext, id: string, work: Work<T>): Promise<T> {
    const done = await this.db.transaction(async (tx) => {
      const proposal = await tx.repository(Proposal).findOne({
        where: { workspaceId: ctx.workspaceId, id },
        lock: { mode: 'for_no_key_update' },
      });
      if (!proposal) throw ApiError.notFound('Proposal');
      const now = this.clock.now();
      if (!proposal.deadline || now < proposal.deadline) {
        return { result: await work(new LockedProposal(tx, ctx, proposal, now, this.events)) };
      }
      await this.expire(
        new LockedProposal(tx, systemContext(ctx.workspaceId), proposal, now, this.events),
      );
    });
    return done ? done.result : this.withLock(ctx, id, work);
  }

  private expire(locked: LockedProposal): Promise<void> {
    const voting = locked.proposal.status === 'voting';
    return voting ? this.rounds.close(locked) : this.vetoes.atDeadline(locked);
  }

  private async sweep(stopping: AbortSignal): Promise<void> {
    for (let found = true; found && !stopping.aborted;) found = await this.expireOldest();
  }

  private expireOldest(): Promise<boolean> {
    return this.db.transaction(async (tx) => {
      const now = this.clock.now();
      const proposal = await tx.repository(Proposal).findOne({
        where: { deadline: LessThanOrEqual(now) },
        order: { deadline: 'ASC' },
        lock: { mode: 'for_no_key_update', onLocked: 'skip_locked' },
      });
      if (!proposal) return false;
      await this.expire(
        new LockedProposal(tx, systemContext(proposal.workspaceId), proposal, now, this.events),
      );
      return true;
    });
  }
}
