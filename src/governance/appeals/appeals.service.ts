import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { CallerContext, RequestContext } from '../../auth/request-context.js';
import { ApiError } from '../../platform/http/api-error.js';
import { illegalMove } from '../../platform/http/illegal-move.js';
import { type Page, type PageQuery, readPage } from '../../platform/http/page.js';
import { GovernanceConfigService } from '../config/governance-config.service.js';
import { Docket } from '../docket.js';
import type { Sitting } from '../sitting.js';
import { Rounds } from '../voting/rounds.js';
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
    private readonly docket: Docket,
    private readonly rounds: Rounds,
    private readonly config: GovernanceConfigService,
  ) {}

  async list(ctx: RequestContext, proposalId: string, query: PageQuery): Promise<Page<AppealView>> {
    await this.docket.get(ctx, proposalId);
    return readPage(this.appeals.createQueryBuilder().where({ proposalId }), query, appealView);
  }

  file(ctx: CallerContext, proposalId: string, { reason }: FileAppealDto): Promise<AppealView> {
    return this.docket.move(ctx, proposalId, 'appeal', async (sitting) => {
      await this.requireAdmissible(sitting, ctx.actor.id);
      const appeal: Appeal = {
        ...sitting.newRecord(),
        appellantId: ctx.actor.id,
        round: sitting.proposal.round,
        reason,
        status: 'pending',
        reviewerId: null,
        reviewNote: null,
      };
      await sitting.tx.repository(Appeal).insert(appeal);
      await sitting.announce('appeal.created', { appeal: appealView(appeal) });
      await ctx.receipt?.keep(sitting.tx, appealView(appeal));
      return appealView(appeal);
    });
  }

  review(ctx: CallerContext, at: AppealAddress, move: 'accept' | 'reject', dto: ReviewAppealDto) {
    return this.docket.hold(ctx, at.proposalId, async (sitting): Promise<AppealView> => {
      const appeals = sitting.tx.repository(Appeal);
      const filed = await appeals.findOneBy(at);
      if (!filed) throw ApiError.notFound('Appeal');
      if (filed.status !== 'pending') throw illegalMove('appeal', move, filed.status, []);

      const review = {
        status: `${move}ed`,
        reviewerId: ctx.actor.id,
        reviewNote: dto.note ?? null,
        updatedAt: sitting.now,
      } as const;
      await appeals.update(at.id, review);
      const appeal = appealView({ ...filed, ...review });
      await sitting.announce('appeal.resolved', { appeal });
      if (move === 'accept') await this.rounds.begin(sitting);
      return appeal;
    });
  }

  private async requireAdmissible({ tx, ctx, proposal, now }: Sitting, appellantId: string) {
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
