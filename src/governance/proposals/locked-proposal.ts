import type { RequestContext } from '../../auth/request-context.js';
import type { GovernanceEventData } from '../../events/catalogue/governance-events.js';
import type { RejectionReason } from '../../events/catalogue/governance-shapes.js';
import type { EventDraft, EventLog } from '../../events/event-log.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { newRecord } from '../../platform/database/workspace-record.js';
import { proposalView } from './proposal.dto.js';
import { Proposal } from './proposal.entity.js';

/** An event about a proposal, or a question about it for pre-hooks. */
export function proposalEvent(type: string, proposal: Proposal, more?: object): EventDraft {
  const entity = { type: 'proposal', id: proposal.id };
  return { type, entity, data: { proposal: proposalView(proposal), ...more } };
}

/** A proposal that a transaction has locked. Its votes, vetoes and appeals change only under it. */
export class LockedProposal {
  constructor(
    readonly tx: Transaction,
    readonly ctx: RequestContext,
    readonly proposal: Proposal,
    /** Read once the lock is held, so that whoever waits for it past a deadline is late. */
    readonly now: Date,
    private readonly events: EventLog,
  ) {}

  deadlineIn(seconds: number): Date {
    return new Date(this.now.getTime() + Math.round(seconds * 1000));
  }

  /** The common columns of a new vote, veto or appeal. */
  newRecord() {
    return { ...newRecord(this.ctx.workspaceId, this.now), proposalId: this.proposal.id };
  }

  async update(patch: Partial<Proposal>): Promise<void> {
    const values = { ...patch, updatedAt: this.now };
    await this.tx.repository(Proposal).update(this.proposal.id, values);
    Object.assign(this.proposal, values);
  }

  async emit(type: keyof GovernanceEventData, more?: object): Promise<void> {
    await this.events.append(this.tx, this.ctx, [proposalEvent(type, this.proposal, more)]);
  }

  /** Approves the proposal, unless there is a reason to reject it. */
  decide(rejectionReason: RejectionReason | null, more?: Partial<Proposal>): Promise<void> {
    const status = rejectionReason ? 'rejected' : 'approved';
    return this.update({ ...more, status, rejectionReason, deadline: null, decidedAt: this.now });
  }
}
