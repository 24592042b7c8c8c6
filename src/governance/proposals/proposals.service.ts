import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import type { CallerContext, RequestContext } from '../../auth/request-context.js';
import { changesOf } from '../../events/changes.js';
import { EventLog } from '../../events/event-log.js';
import { PreHooks } from '../../outbound/pre-hooks/pre-hooks.js';
import { Database } from '../../platform/database/database.js';
import { newRecord } from '../../platform/database/workspace-record.js';
import { ApiError } from '../../platform/http/api-error.js';
import { type Page, readPage } from '../../platform/http/page.js';
import { Clock } from '../../platform/runtime/clock.js';
import { Appeal } from '../appeals/appeal.entity.js';
import { GovernanceConfigService } from '../config/governance-config.service.js';
import { Docket } from '../docket.js';
import { requireRight } from '../rights.js';
import { aboutProposal } from '../sitting.js';
import { Veto } from '../vetoes/veto.entity.js';
import { requireMove } from './proposal-moves.js';
import {
  type CreateProposalDto,
  type ProposalQuery,
  type ProposalView,
  proposalView,
  type UpdateProposalDto,
} from './proposal.dto.js';
import { Proposal } from './proposal.entity.js';

@Injectable()
export class ProposalsService {
  constructor(
    @InjectRepository(Proposal) private readonly proposals: Repository<Proposal>,
    private readonly docket: Docket,
    private readonly config: GovernanceConfigService,
    private readonly preHooks: PreHooks,
    private readonly events: EventLog,
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  create(ctx: CallerContext, dto: CreateProposalDto): Promise<ProposalView> {
    return this.db.transaction(async (tx) => {
      const proposal: Proposal = {
        ...newRecord(ctx.workspaceId, this.clock.now()),
        authorId: ctx.actor.id,
        title: dto.title,
        content: dto.content,
        status: 'draft',
        votingRule: dto.votingRule ?? (await this.config.get(ctx, tx)).votingRule,
        quorum: null,
        round: 0,
        tally: null,
        deadline: null,
        decidedAt: null,
        rejectionReason: null,
      };
      await tx.repository(Proposal).insert(proposal);
      await this.events.append(tx, ctx, [aboutProposal('proposal.created', proposal)]);
      await ctx.receipt?.keep(tx, proposalView(proposal));
      return proposalView(proposal);
    });
  }

  list({ workspaceId }: RequestContext, query: ProposalQuery): Promise<Page<ProposalView>> {
    const { status, authorId } = query;
    const where = {
      workspaceId,
      ...(status && { status: In(status) }),
      ...(authorId && { authorId }),
    };
    return readPage(this.proposals.createQueryBuilder().where(where), query, proposalView);
  }

  async get(ctx: RequestContext, id: string): Promise<ProposalView> {
    return proposalView(await this.docket.get(ctx, id));
  }

  update(ctx: CallerContext, id: string, dto: UpdateProposalDto): Promise<ProposalView> {
    return this.docket.move(ctx, id, 'edit', async (sitting) => {
      const changes = changesOf(sitting.proposal, dto);
      if (Object.keys(changes).length > 0) {
        await sitting.change(dto);
        await sitting.announce('proposal.updated', { changes });
      }
      return proposalView(sitting.proposal);
    });
  }

  remove(ctx: CallerContext, id: string): Promise<void> {
    return this.docket.move(ctx, id, 'delete', async (sitting) => {
      await sitting.tx.repository(Proposal).delete(id);
      await sitting.announce('proposal.deleted');
    });
  }

  async submit(ctx: CallerContext, id: string): Promise<ProposalView> {
    const seen = await this.docket.get(ctx, id);
    requireRight(ctx, seen, 'submit');
    requireMove(seen.status, 'submit');
    const { asked } = await this.preHooks.require(ctx, [aboutProposal('proposal.submit', seen)]);

    return this.docket.move(ctx, id, 'submit', async (sitting) => {
      if (asked > 0 && Object.keys(changesOf(seen, sitting.proposal)).length > 0) {
        throw ApiError.conflict(
          'state_changed',
          'The draft was edited while pre-hooks checked it',
          {
            hint: 'Submit it again.',
          },
        );
      }
      await sitting.change({ status: 'open' });
      await sitting.announce('proposal.submitted');
      return proposalView(sitting.proposal);
    });
  }

  /** A veto or appeal that is still open lapses with it. */
  archive(ctx: CallerContext, id: string): Promise<ProposalView> {
    return this.docket.move(ctx, id, 'archive', async (sitting) => {
      const { tx, now } = sitting;
      const lapsed = { status: 'lapsed', updatedAt: now } as const;
      await tx.repository(Veto).update({ proposalId: id, status: 'standing' }, lapsed);
      await tx.repository(Appeal).update({ proposalId: id, status: 'pending' }, lapsed);
      await sitting.change({ status: 'archived', deadline: null });
      await sitting.announce('proposal.archived');
      return proposalView(sitting.proposal);
    });
  }
}
