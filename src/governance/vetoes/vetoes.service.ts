import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { CallerContext, RequestContext } from '../../auth/request-context.js';
import { ApiError } from '../../platform/http/api-error.js';
import { type Page, type PageQuery, readPage } from '../../platform/http/page.js';
import { GovernanceConfigService } from '../config/governance-config.service.js';
import { Docket } from '../docket.js';
import { type ProposalView, proposalView } from '../proposals/proposal.dto.js';
import { isAdmin } from '../rights.js';
import { awaitedVetoers } from './escalation.js';
import { VetoOutcomes } from './veto-outcomes.js';
import {
  type EscalateDto,
  type EscalationVoteDto,
  type VetoDto,
  type VetoView,
  vetoView,
} from './veto.dto.js';
import { Veto } from './veto.entity.js';

@Injectable()
export class VetoesService {
  constructor(
    @InjectRepository(Veto) private readonly vetoes: Repository<Veto>,
    private readonly docket: Docket,
    private readonly outcomes: VetoOutcomes,
    private readonly config: GovernanceConfigService,
  ) {}

  async list(ctx: RequestContext, id: string, query: PageQuery): Promise<Page<VetoView>> {
    await this.docket.get(ctx, id);
    return readPage(this.vetoes.createQueryBuilder().where({ proposalId: id }), query, vetoView);
  }

  exercise(ctx: CallerContext, id: string, { reason }: VetoDto): Promise<ProposalView> {
    return this.docket.move(ctx, id, 'veto', async (sitting) => {
      const { tx, proposal, now } = sitting;
      const vetoerId = ctx.actor.id;
      const { vetoerIds, escalationWindowSeconds } = await this.config.get(ctx, tx);
      if (!vetoerIds.includes(vetoerId)) {
        throw ApiError.forbidden('Only a vetoer may veto', {
          hint: 'An admin names them in the vetoerIds of /api/v1/governance-config.',
        });
      }
      if (await tx.repository(Veto).existsBy({ proposalId: id, vetoerId, status: 'overturned' })) {
        throw ApiError.forbidden(
          'Your veto of this proposal was overturned, and you have no other',
        );
      }

      const veto: Veto = {
        ...sitting.newRecord(),
        vetoerId,
        reason,
        status: 'standing',
        votingLeftMs: proposal.deadline && proposal.deadline.getTime() - now.getTime(),
        escalation: null,
      };
      await tx.repository(Veto).insert(veto);
      await sitting.change({ status: 'vetoed', deadline: sitting.in(escalationWindowSeconds) });
      await sitting.announce('veto.exercised', { veto: vetoView(veto) });
      return proposalView(proposal);
    });
  }

  withdraw(ctx: CallerContext, id: string): Promise<ProposalView> {
    return this.docket.move(ctx, id, 'withdraw-veto', async (sitting) => {
      const veto = await this.outcomes.standing(sitting);
      const { vetoerIds } = await this.config.get(ctx, sitting.tx);
      const orphaned = !vetoerIds.includes(veto.vetoerId);
      if (veto.vetoerId !== ctx.actor.id && !(orphaned && isAdmin(ctx))) {
        throw ApiError.forbidden('Only the member who vetoed may withdraw the veto', {
          hint: 'An admin may too, once that member is no longer a vetoer.',
        });
      }
      await this.outcomes.end(sitting, veto, 'withdrawn');
      return proposalView(sitting.proposal);
    });
  }

  escalate(ctx: CallerContext, id: string, { reason = null }: EscalateDto): Promise<ProposalView> {
    return this.docket.move(ctx, id, 'escalate', async (sitting) => {
      const { vetoerIds, escalationSeconds } = await this.config.get(ctx, sitting.tx);
      if (vetoerIds.length === 0) {
        throw ApiError.conflict('no_vetoers', 'The workspace has no vetoers left to hear this', {
          hint: 'An admin can withdraw the veto.',
        });
      }
      const escalation = { reason, vetoerIds, overturnIds: [], upholdIds: [] };
      const standing = await this.outcomes.standing(sitting);
      const veto = await this.outcomes.change(sitting, standing, { escalation });
      await sitting.change({ status: 'escalated', deadline: sitting.in(escalationSeconds) });
      await sitting.announce('escalation.started', { veto: vetoView(veto) });
      return proposalView(sitting.proposal);
    });
  }

  vote(ctx: CallerContext, id: string, { choice }: EscalationVoteDto): Promise<ProposalView> {
    return this.docket.move(ctx, id, 'escalation-vote', async (sitting) => {
      const standing = await this.outcomes.standing(sitting);
      const before = standing.escalation;
      if (!before?.vetoerIds.includes(ctx.actor.id)) {
        throw ApiError.forbidden('Only those who were vetoers when it began vote on an escalation');
      }
      if (!awaitedVetoers(before).includes(ctx.actor.id)) {
        throw ApiError.conflict('already_voted', 'You have already voted on this escalation');
      }

      const side = `${choice}Ids` as const;
      const escalation = { ...before, [side]: [...before[side], ctx.actor.id] };
      const veto = await this.outcomes.change(sitting, standing, { escalation });
      await sitting.announce('escalation.vote_cast', { veto: vetoView(veto) });
      const verdict = await this.outcomes.verdict(sitting, escalation);
      if (verdict) await this.outcomes.end(sitting, veto, verdict);
      return proposalView(sitting.proposal);
    });
  }
}
