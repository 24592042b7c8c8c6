import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { MemberDirectory } from '../../workspaces/member-directory.js';
import { takesPart } from '../rights.js';
import type { Sitting } from '../sitting.js';
import { Rounds } from '../voting/rounds.js';
import { awaitedVetoers, type Escalation, verdictOf } from './escalation.js';
import { vetoView } from './veto.dto.js';
import { Veto } from './veto.entity.js';

/** Ends a veto, and moves its proposal accordingly. */
@Injectable()
export class VetoOutcomes {
  constructor(
    private readonly rounds: Rounds,
    private readonly members: MemberDirectory,
  ) {}

  /** A vetoed or escalated proposal has exactly one. */
  standing({ tx, proposal }: Sitting): Promise<Veto> {
    return tx.repository(Veto).findOneByOrFail({ proposalId: proposal.id, status: 'standing' });
  }

  async change({ tx, now }: Sitting, veto: Veto, patch: Partial<Veto>): Promise<Veto> {
    await tx.repository(Veto).update(veto.id, { ...patch, updatedAt: now });
    return { ...veto, ...patch, updatedAt: now };
  }

  /** Vetoers who left without voting are not counted. */
  async verdict({ tx, ctx }: Sitting, escalation: Escalation) {
    const id = Any(awaitedVetoers(escalation));
    const awaited = (await this.members.find(ctx.workspaceId, { id }, tx)).filter(takesPart);
    return verdictOf(escalation.overturnIds.length, escalation.upholdIds.length, awaited.length);
  }

  async atDeadline(sitting: Sitting): Promise<void> {
    const veto = await this.standing(sitting);
    const verdict = veto.escalation && (await this.verdict(sitting, veto.escalation));
    await this.end(sitting, veto, verdict ?? 'upheld');
  }

  async end(sitting: Sitting, standing: Veto, status: 'withdrawn' | 'overturned' | 'upheld') {
    const veto = vetoView(await this.change(sitting, standing, { status }));
    if (status === 'upheld') {
      await sitting.decide('veto');
      if (veto.escalation)
        await sitting.announce('escalation.resolved', { veto, awaitedVoterIds: [] });
      await sitting.announce('proposal.rejected');
      return;
    }
    const awaitedVoterIds = await this.resume(sitting, standing);
    const type = status === 'withdrawn' ? 'veto.withdrawn' : 'escalation.resolved';
    await sitting.announce(type, { veto, awaitedVoterIds });
  }

  /** Puts the proposal back where the veto found it, and says who has a vote to cast. */
  private async resume(sitting: Sitting, { votingLeftMs }: Veto): Promise<string[]> {
    if (votingLeftMs === null) {
      await sitting.change({ status: 'open', deadline: null });
      return [];
    }
    const { tally, awaitedVoterIds } = await this.rounds.count(sitting);
    await sitting.change({ status: 'voting', deadline: sitting.in(votingLeftMs / 1000), tally });
    return awaitedVoterIds;
  }
}
