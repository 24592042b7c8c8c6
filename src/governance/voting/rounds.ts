import { Injectable } from '@nestjs/common';
import { MemberDirectory } from '../../workspaces/member-directory.js';
import { GovernanceConfigService } from '../config/governance-config.service.js';
import { takesPart } from '../rights.js';
import type { Sitting } from '../sitting.js';
import { rejectionOf, tallyOf } from './tally.js';
import { Vote } from './vote.entity.js';

/** Begins, counts and closes rounds of voting, whoever or whatever calls for it. */
@Injectable()
export class Rounds {
  constructor(
    private readonly config: GovernanceConfigService,
    private readonly members: MemberDirectory,
  ) {}

  async begin(sitting: Sitting): Promise<void> {
    const { quorum, votingSeconds } = await this.config.get(sitting.ctx, sitting.tx);
    const round = sitting.proposal.round + 1;
    const { tally, awaitedVoterIds } = await this.count(sitting, round);
    await sitting.change({
      status: 'voting',
      round,
      quorum,
      tally,
      deadline: sitting.in(votingSeconds),
      decidedAt: null,
      rejectionReason: null,
    });
    await sitting.announce('proposal.voting_started', { awaitedVoterIds });
  }

  /** A vote stands if its voter leaves. Who leaves without voting is no longer waited for. */
  async count({ tx, proposal }: Sitting, round = proposal.round) {
    const votes = await tx.repository(Vote).find({
      select: { voterId: true, choice: true, weight: true },
      where: { proposalId: proposal.id, round },
    });
    const voted = new Set(votes.map(({ voterId }) => voterId));
    const members = await this.members.find(proposal.workspaceId, {}, tx);
    const awaited = members.filter(
      (one) => takesPart(one) && one.voteWeight > 0 && !voted.has(one.id),
    );
    const weights = awaited.map(({ voteWeight }) => voteWeight);
    return { tally: tallyOf(votes, weights), awaitedVoterIds: awaited.map(({ id }) => id) };
  }

  async close(sitting: Sitting): Promise<void> {
    const { votingRule, quorum } = sitting.proposal;
    const { tally } = await this.count(sitting);
    const rejection = rejectionOf(tally, votingRule, quorum ?? 0);
    await sitting.decide(rejection, { tally });
    await sitting.announce(rejection ? 'proposal.rejected' : 'proposal.approved');
  }
}
