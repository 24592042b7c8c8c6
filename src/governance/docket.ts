import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThanOrEqual, Repository } from 'typeorm';
import { type CallerContext, type RequestContext, systemContext } from '../auth/request-context.js';
import { EventLog } from '../events/event-log.js';
import { Settings } from '../platform/config/settings.js';
import { Database } from '../platform/database/database.js';
import { ApiError } from '../platform/http/api-error.js';
import { Clock } from '../platform/runtime/clock.js';
import { Schedule } from '../platform/runtime/schedule.js';
import { type Move, requireMove } from './proposals/proposal-moves.js';
import { Proposal } from './proposals/proposal.entity.js';
import { requireRight } from './rights.js';
import { Sitting } from './sitting.js';
import { VetoOutcomes } from './vetoes/veto-outcomes.js';
import { Rounds } from './voting/rounds.js';

type Work<T> = (sitting: Sitting) => Promise<T>;

/** Gives out proposals one transaction at a time, and keeps their deadlines. */
@Injectable()
export class Docket {
  constructor(
    @InjectRepository(Proposal) private readonly proposals: Repository<Proposal>,
    private readonly rounds: Rounds,
    private readonly vetoes: VetoOutcomes,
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
    return this.hold(ctx, id, (sitting) => {
      requireRight(ctx, sitting.proposal, move);
      requireMove(sitting.proposal.status, move);
      return work(sitting);
    });
  }

  /**
   * A deadline that has passed takes effect first, whether or not the sweep has come to it. That
   * is a commit of its own, which stands if `work` then refuses.
   */
  async hold<T>(ctx: RequestContext, id: string, work: Work<T>): Promise<T> {
    const done = await this.db.transaction(async (tx) => {
      const proposal = await tx.repository(Proposal).findOne({
        where: { workspaceId: ctx.workspaceId, id },
        lock: { mode: 'for_no_key_update' },
      });
      if (!proposal) throw ApiError.notFound('Proposal');
      const now = this.clock.now();
      if (!proposal.deadline || now < proposal.deadline) {
        return { result: await work(new Sitting(tx, ctx, proposal, now, this.events)) };
      }
      await this.lapse(new Sitting(tx, systemContext(ctx.workspaceId), proposal, now, this.events));
    });
    return done ? done.result : this.hold(ctx, id, work);
  }

  private lapse(sitting: Sitting): Promise<void> {
    const voting = sitting.proposal.status === 'voting';
    return voting ? this.rounds.close(sitting) : this.vetoes.atDeadline(sitting);
  }

  private async sweep(stopping: AbortSignal): Promise<void> {
    for (let found = true; found && !stopping.aborted;) found = await this.lapseOldest();
  }

  private lapseOldest(): Promise<boolean> {
    return this.db.transaction(async (tx) => {
      const now = this.clock.now();
      const proposal = await tx.repository(Proposal).findOne({
        where: { deadline: LessThanOrEqual(now) },
        order: { deadline: 'ASC' },
        lock: { mode: 'for_no_key_update', onLocked: 'skip_locked' },
      });
      if (!proposal) return false;
      await this.lapse(
        new Sitting(tx, systemContext(proposal.workspaceId), proposal, now, this.events),
      );
      return true;
    });
  }
}
