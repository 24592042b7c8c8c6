import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { MemberDirectory } from '../../workspaces/member-directory.js';
import { canVote } from '../permissions.js';
import type { LockedProposal } from '../proposals/locked-proposal.js';
import { VotingRounds } from '../voting/voting-rounds.js';
import { awaitedVetoers, type Escalation, verdictOf } from './escalation.js';
import { vetoView } from './veto.dto.js';
import { Veto } from './veto.entity.js';

/** Ends a veto, and moves its proposal accordingly. */
@Injectable()
export class VetoResolver {
  constructor(
    private readonly rounds: VotingRounds,
    private readonly members: MemberDirectory,
  ) {}

  /** A vetoed or escalated proposal has exactly one. */
  standing({ tx, proposal }: LockedProposal): Promise<Veto> {
    return tx.repository(Veto).findOneByOrFail({ proposalId: proposal.id, status: 'standing' });
  }

  async change({ tx, now }: LockedProposal, veto: Veto, patch: Partial<Veto>): Promise<Veto> {
    await tx.repository(Veto).update(veto.id, { ...patch, updatedAt: now });
    return { ...veto, ...patch, updatedAt: now };
  }

  /** Vetoers who left without voting are not counted. */
  async verdict({ tx, ctx }: LockedProposal, escalation: Escalation) {
    const id = Any(awaitedVetoers(escalation));
    const awaited = (await this.members.find(ctx.workspaceId, { id }, tx)).filter(canVote);
    return verdictOf(escalation.overturnIds.length, escalation.upholdIds.length, awaited.length);
  }

  async atDeadline(locked: LockedProposal): Promise<void> {
    const veto = await this.standing(locked);
    const verdict = veto.escalation && (await this.verdict(locked, veto.escalation));
    await this.end(locked, veto, verdict ?? 'upheld');
  }

  async end(locked: LockedProposal, standing: Veto, status: 'withdrawn' | 'overturned' | 'upheld') {
    const veto = vetoView(await this.change(locked, standing, { status }));
    if (status === 'upheld') {
      await locked.decide('veto');
      if (veto.escalation) await locked.emit('escalation.resolved', { veto, awaitedVoterIds: [] });
      await locked.emit('proposal.rejected');
      return;
    }
    const awaitedVoterIds = await this.resume(locked, standing);
    const type = status === 'withdrawn' ? 'veto.withdrawn' : 'escalation.resolved';
    await locked.emit(type, { veto, awaitedVoterIds });
  }

  /** Puts the proposal back where the veto found it, and says who has a vote to cast. */
  private async resume(locked: LockedProposal, { votingLeftMs }: Veto): Promise<string[]> {
    if (votingLeftMs === null) {
      await locked.update({ status: 'open', deadline: null });
      return [];
    }
    const { tally, awaitedVoterIds } = await this.rounds.count(locked);
    await locked.update({
      status: 'voting',
      deadline: locked.deadlineIn(votingLeftMs / 1000),
      tally,
    });
    return awaitedVoterIds;
  }
}
