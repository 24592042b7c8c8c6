import { z } from 'zod';

export const PROPOSAL_STATUSES = [
  'draft',
  'open',
  'voting',
  'vetoed',
  'escalated',
  'approved',
  'rejected',
  'archived',
] as const;
export const VOTING_RULES = ['simple_majority', 'absolute_majority', 'consensus'] as const;
export const VOTE_CHOICES = ['yes', 'no', 'abstain'] as const;
export const REJECTION_REASONS = ['no_quorum', 'no_majority', 'veto'] as const;
export const VETO_STATUSES = ['standing', 'withdrawn', 'overturned', 'upheld', 'lapsed'] as const;
export const APPEAL_STATUSES = ['pending', 'accepted', 'rejected', 'lapsed'] as const;

export type ProposalStatus = (typeof PROPOSAL_STATUSES)[number];
export type VotingRule = (typeof VOTING_RULES)[number];
export type VoteChoice = (typeof VOTE_CHOICES)[number];
export type RejectionReason = (typeof REJECTION_REASONS)[number];
export type VetoStatus = (typeof VETO_STATUSES)[number];
export type AppealStatus = (typeof APPEAL_STATUSES)[number];

const id = z.uuid();
const time = z.iso.datetime();
const timestamps = { createdAt: time, updatedAt: time };

/** Sums of vote weights. `eligible` counts those who have voted and those who still may. */
export const tally = z.object({
  yes: z.number(),
  no: z.number(),
  abstain: z.number(),
  eligible: z.number(),
});

export const proposal = z.object({
  id,
  title: z.string(),
  content: z.string(),
  authorId: id,
  status: z.enum(PROPOSAL_STATUSES),
  allowedMoves: z.array(z.string()),
  votingRule: z.enum(VOTING_RULES),
  quorum: z.number().nullable(),
  round: z.int(),
  tally: tally.nullable(),
  deadline: time.nullable(),
  decidedAt: time.nullable(),
  rejectionReason: z.enum(REJECTION_REASONS).nullable(),
  ...timestamps,
});

export const vote = z.object({
  id,
  proposalId: id,
  voterId: id,
  round: z.int(),
  choice: z.enum(VOTE_CHOICES),
  weight: z.number(),
  reason: z.string().nullable(),
  ...timestamps,
});

export const veto = z.object({
  id,
  proposalId: id,
  vetoerId: id,
  reason: z.string(),
  status: z.enum(VETO_STATUSES),
  escalation: z
    .object({
      reason: z.string().nullable(),
      vetoerIds: z.array(id),
      overturnIds: z.array(id),
      upholdIds: z.array(id),
    })
    .nullable(),
  ...timestamps,
});

export const appeal = z.object({
  id,
  proposalId: id,
  appellantId: id,
  round: z.int(),
  reason: z.string(),
  status: z.enum(APPEAL_STATUSES),
  reviewerId: id.nullable(),
  reviewNote: z.string().nullable(),
  ...timestamps,
});

export const governanceConfig = z.object({
  votingRule: z.enum(VOTING_RULES),
  quorum: z.number(),
  votingSeconds: z.int(),
  escalationWindowSeconds: z.int(),
  escalationSeconds: z.int(),
  appealWindowSeconds: z.int(),
  vetoerIds: z.array(id),
});
