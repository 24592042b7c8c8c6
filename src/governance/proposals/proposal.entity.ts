import { Column, Entity } from 'typeorm';
import type {
  ProposalStatus,
  RejectionReason,
  VotingRule,
} from '../../events/catalogue/governance-shapes.js';
import { WorkspaceRecord } from '../../platform/database/workspace-record.js';
import type { Tally } from '../voting/tally.js';

@Entity('proposals')
export class Proposal extends WorkspaceRecord {
  @Column('uuid') authorId!: string;
  @Column('text') title!: string;
  @Column('text') content!: string;
  @Column('text') status!: ProposalStatus;
  @Column('text') votingRule!: VotingRule;
  /** Copied from the configuration as a round begins, so that no rule changes under the voters. */
  @Column('double precision', { nullable: true }) quorum!: number | null;
  @Column('integer') round!: number;
  @Column('jsonb', { nullable: true }) tally!: Tally | null;
  /** When the present status ends by itself. Only voting, vetoed and escalated do. */
  @Column('timestamptz', { nullable: true }) deadline!: Date | null;
  @Column('timestamptz', { nullable: true }) decidedAt!: Date | null;
  @Column('text', { nullable: true }) rejectionReason!: RejectionReason | null;
}
