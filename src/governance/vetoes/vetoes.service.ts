import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { CallerContext, RequestContext } from '../../auth/request-context.js';
import { ApiError } from '../../platform/http/api-error.js';
import { type Page, type PageQuery, readPage } from '../../platform/http/page.js';
import { GovernanceConfigService } from '../config/governance-config.service.js';
import { isAdmin } from '../permissions.js';
import { ProposalStore } from '../proposals/proposal-store.js';
import { type ProposalView, proposalView } from '../proposals/proposal.dto.js';
import { awaitedVetoers } from './escalation.js';
import { VetoResolver } from './veto-resolver.js';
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
    private readonly store: ProposalStore,
    private readonly resolver: VetoResolver,
    private readonly config: GovernanceConfigService,
  ) {}

  async list(ctx: RequestContext, id: string, query: PageQuery): Promise<Page<VetoView>> {
    await this.store.get(ctx, id);
    return readPage(this.vetoes.createQueryBuilder().where({ proposalId: id }), query, vetoView);
  }

  exercise(ctx: CallerContext, id: string, { reason }: VetoDto): Promise<ProposalView> {
    return this.store.move(ctx, id, 'veto', async (locked) => {
      const { tx, proposal, now } = locked;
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
        ...locked.newRecord(),
        vetoerId,
        reason,
        status: 'standing',
        votingLeftMs: proposal.deadline && proposal.deadline.getTime() - now.getTime(),
        escalation: null,
      };
      await tx.repository(Veto).insert(veto);
      await locked.update({
        status: 'vetoed',
        deadline: locked.deadlineIn(escalationWindowSeconds),
      });
      await locked.emit('veto.exercised', { veto: vetoView(veto) });
      return proposalView(proposal);
    });
  }

  withdraw(ctx: CallerContext, id: string): Promise<ProposalView> {
    return this.store.move(ctx, id, 'withdraw-veto', async (locked) => {
      const veto = await this.resolver.standing(locked);
      const { vetoerIds } = await this.config.get(ctx, locked.tx);
      const orphaned = !vetoerIds.includes(veto.vetoerId);
      if (veto.vetoerId !== ctx.actor.id && !(orphaned && isAdmin(ctx))) {
        throw ApiError.forbidden('Only the member who vetoed may withdraw the veto', {
          hint: 'An admin may too, once that member is no longer a vetoer.',
        });
      }
      await this.resolver.end(locked, veto, 'withdrawn');
      return proposalView(locked.proposal);
    });
  }

  escalate(ctx: CallerContext, id: string, { reason = null }: EscalateDto): Promise<ProposalView> {
    return this.store.move(ctx, id, 'escalate', async (locked) => {
      const { vetoerIds, escalationSeconds } = await this.config.get(ctx, locked.tx);
      if (vetoerIds.length === 0) {
        throw ApiError.conflict('no_vetoers', 'The workspace has no vetoers left to hear this', {
          hint: 'An admin can withdraw the veto.',
        });
      }
      const escalation = { reason, vetoerIds, overturnIds: [], upholdIds: [] };
      const standing = await this.resolver.standing(locked);
      const veto = await this.resolver.change(locked, standing, { escalation });
      await locked.update({ status: 'escalated', deadline: locked.deadlineIn(escalationSeconds) });
      await locked.emit('escalation.started', { veto: vetoView(veto) });
      return proposalView(locked.proposal);
    });
  }

  vote(ctx: CallerContext, id: string, { choice }: EscalationVoteDto): Promise<ProposalView> {
    return this.store.move(ctx, id, 'escalation-vote', async (locked) => {
      const standing = await this.resolver.standing(locked);
      const before = standing.escalation;
      if (!before?.vetoerIds.includes(ctx.actor.id)) {
        throw ApiError.forbidden('Only those who were vetoers when it began vote on an escalation');
      }
      if (!awaitedVetoers(before).includes(ctx.actor.id)) {
        throw ApiError.conflict('already_voted', 'You have already voted on this escalation');
      }

      const side = `${choice}Ids` as const;
      const escalation = { ...before, [side]: [...before[side], ctx.actor.id] };
      const veto = await this.resolver.change(locked, standing, { escalation });
      await locked.emit('escalation.vote_cast', { veto: vetoView(veto) });
      const verdict = await this.resolver.verdict(locked, escalation);
      if (verdict) await this.resolver.end(locked, veto, verdict);
      return proposalView(locked.proposal);
    });
  }
}
