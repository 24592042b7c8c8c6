import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { CallerContext, RequestContext } from '../../auth/request-context.js';
import { ApiError } from '../../platform/http/api-error.js';
import { illegalMove } from '../../platform/http/illegal-move.js';
import { type Page, type PageQuery, readPage } from '../../platform/http/page.js';
import { GovernanceConfigService } from '../config/governance-config.service.js';
import type { LockedProposal } from '../proposals/locked-proposal.js';
import { ProposalStore } from '../proposals/proposal-store.js';
import { VotingRounds } from '../voting/voting-rounds.js';
import {
  type AppealView,
  appealView,
  type FileAppealDto,
  type ReviewAppealDto,
} from './appeal.dto.js';
import { Appeal } from './appeal.entity.js';

interface AppealAddress {
  proposalId: string;
  id: string;
}

@Injectable()
export class AppealsService {
  constructor(
    @InjectRepository(Appeal) private readonly appeals: Repository<Appeal>,
    private readonly store: ProposalStore,
    private readonly rounds: VotingRounds,
    private readonly config: GovernanceConfigService,
  ) {}

  async list(ctx: RequestContext, proposalId: string, query: PageQuery): Promise<Page<AppealView>> {
    await this.store.get(ctx, proposalId);
    return readPage(this.appeals.createQueryBuilder().where({ proposalId }), query, appealView);
  }

  file(ctx: CallerContext, proposalId: string, { reason }: FileAppealDto): Promise<AppealView> {
    return this.store.move(ctx, proposalId, 'appeal', async (locked) => {
      await this.requireAppealable(locked, ctx.actor.id);
      const appeal: Appeal = {
        ...locked.newRecord(),
        appellantId: ctx.actor.id,
        round: locked.proposal.round,
        reason,
        status: 'pending',
        reviewerId: null,
        reviewNote: null,
      };
      await locked.tx.repository(Appeal).insert(appeal);
      await locked.emit('appeal.created', { appeal: appealView(appeal) });
      await ctx.idempotency?.saveResponse(locked.tx, appealView(appeal));
      return appealView(appeal);
    });
  }

  review(ctx: CallerContext, at: AppealAddress, move: 'accept' | 'reject', dto: ReviewAppealDto) {
    return this.store.withLock(ctx, at.proposalId, async (locked): Promise<AppealView> => {
      const appeals = locked.tx.repository(Appeal);
      const filed = await appeals.findOneBy(at);
      if (!filed) throw ApiError.notFound('Appeal');
      if (filed.status !== 'pending') throw illegalMove('appeal', move, filed.status, []);

      const review = {
        status: `${move}ed`,
        reviewerId: ctx.actor.id,
        reviewNote: dto.note ?? null,
        updatedAt: locked.now,
      } as const;
      await appeals.update(at.id, review);
      const appeal = appealView({ ...filed, ...review });
      await locked.emit('appeal.resolved', { appeal });
      if (move === 'accept') await this.rounds.begin(locked);
      return appeal;
    });
  }

  private async requireAppealable({ tx, ctx, proposal, now }: LockedProposal, appellantId: string) {
    const { appealWindowSeconds } = await this.config.get(ctx, tx);
    const closes = new Date((proposal.decidedAt ?? now).getTime() + appealWindowSeconds * 1000);
    if (now >= closes) {
      const message = `This decision could be appealed until ${closes.toISOString()}`;
      throw ApiError.conflict('appeal_window_closed', message);
    }
    const earlier = await tx
      .repository(Appeal)
      .findBy({ proposalId: proposal.id, round: proposal.round });
    if (earlier.some(({ status }) => status === 'pending')) {
      throw ApiError.conflict('appeal_pending', 'An appeal against this decision awaits an admin');
    }
    if (earlier.some((appeal) => appeal.appellantId === appellantId)) {
      throw ApiError.conflict('already_appealed', 'Your appeal against this decision was rejected');
    }
  }
}
