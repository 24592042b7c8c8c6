import { Injectable } from '@nestjs/common';
import { MemberDirectory } from '../../workspaces/member-directory.js';
import { GovernanceConfigService } from '../config/governance-config.service.js';
import { canVote } from '../permissions.js';
import type { LockedProposal } from '../proposals/locked-proposal.js';
import { rejectionOf, tallyOf } from './tally.js';
import { Vote } from './vote.entity.js';

/** Begins, counts and closes rounds of voting, whoever or whatever calls for it. */
@Injectable()
export class VotingRounds {
  constructor(
    private readonly config: GovernanceConfigService,
    private readonly members: MemberDirectory,
  ) {}

  async begin(locked: LockedProposal): Promise<void> {
    const { quorum, votingSeconds } = await this.config.get(locked.ctx, locked.tx);
    const round = locked.proposal.round + 1;
    const { tally, awaitedVoterIds } = await this.count(locked, round);
    await locked.update({
      status: 'voting',
      round,
      quorum,
      tally,
      deadline: locked.deadlineIn(votingSeconds),
      decidedAt: null,
      rejectionReason: null,
    });
    await locked.emit('proposal.voting_started', { awaitedVoterIds });
  }

  /** A vote stands if its voter leaves. Who leaves without voting is no longer waited for. */
  async count({ tx, proposal }: LockedProposal, round = proposal.round) {
    const votes = await tx.repository(Vote).find({
      select: { voterId: true, choice: true, weight: true },
      where: { proposalId: proposal.id, round },
    });
    const voted = new Set(votes.map(({ voterId }) => voterId));
    const members = await this.members.find(proposal.workspaceId, {}, tx);
    const awaited = members.filter(
      (one) => canVote(one) && one.voteWeight > 0 && !voted.has(one.id),
    );
    const weights = awaited.map(({ voteWeight }) => voteWeight);
    return { tally: tallyOf(votes, weights), awaitedVoterIds: awaited.map(({ id }) => id) };
  }

  async close(locked: LockedProposal): Promise<void> {
    const { votingRule, quorum } = locked.proposal;
    const { tally } = await this.count(locked);
    const rejection = rejectionOf(tally, votingRule, quorum ?? 0);
    await locked.decide(rejection, { tally });
    await locked.emit(rejection ? 'proposal.rejected' : 'proposal.approved');
  }
}
