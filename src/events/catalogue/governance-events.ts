import { z } from 'zod';
import { changes } from './board-shapes.js';
import { type DataOf, eventType } from './event-type.js';
import { appeal, governanceConfig, proposal, tally, veto, vote } from './governance-shapes.js';

const at = { createdAt: '2026-03-02T09:15:00.000Z', updatedAt: '2026-03-02T09:15:00.000Z' };
const deadline = '2026-03-05T09:15:00.000Z';
const authorId = '0196a3f1-01aa-7c31-8d40-5b7e2f9c0b01';
const voterId = '0196a3f1-02bb-7e10-9a55-0c3d4e6f7b02';
const vetoerId = '0196a3f1-03cc-7b62-a1f4-6d8e9f0a1c03';

type Proposal = z.infer<typeof proposal>;

const aTally = { yes: 2, no: 1, abstain: 0, eligible: 4 };
const draft: Proposal = {
  id: '0196a3f1-04dd-7a93-b2c7-7e9f0a1b2d04',
  title: 'Release every Tuesday',
  content: 'Smaller releases are easier to roll back.',
  authorId,
  status: 'draft',
  allowedMoves: ['edit', 'delete', 'submit', 'archive'],
  votingRule: 'simple_majority',
  quorum: null,
  round: 0,
  tally: null,
  deadline: null,
  decidedAt: null,
  rejectionReason: null,
  ...at,
};
const open: Proposal = {
  ...draft,
  status: 'open',
  allowedMoves: ['start-voting', 'veto', 'archive'],
};
const voting: Proposal = {
  ...draft,
  status: 'voting',
  allowedMoves: ['vote', 'close', 'veto', 'archive'],
  quorum: 0.5,
  round: 1,
  tally: aTally,
  deadline,
};
const vetoed: Proposal = {
  ...voting,
  status: 'vetoed',
  allowedMoves: ['withdraw-veto', 'escalate', 'archive'],
};
const escalated: Proposal = {
  ...voting,
  status: 'escalated',
  allowedMoves: ['withdraw-veto', 'escalation-vote', 'archive'],
};
const approved: Proposal = {
  ...voting,
  status: 'approved',
  allowedMoves: ['appeal', 'archive'],
  deadline: null,
  decidedAt: deadline,
};
const aVote: z.infer<typeof vote> = {
  id: '0196a3f1-05ee-7d24-83d8-8f0a1b2c3e05',
  proposalId: draft.id,
  voterId,
  round: 1,
  choice: 'yes',
  weight: 1,
  reason: null,
  ...at,
};
const aVeto: z.infer<typeof veto> = {
  id: '0196a3f1-06ff-7e85-94e9-9a1b2c3d4f06',
  proposalId: draft.id,
  vetoerId,
  reason: 'Support has nobody on call on Tuesdays.',
  status: 'standing',
  escalation: null,
  ...at,
};
const anEscalation = {
  reason: 'The rota changes in April.',
  vetoerIds: [authorId, voterId, vetoerId],
  overturnIds: [],
  upholdIds: [],
};
const anAppeal: z.infer<typeof appeal> = {
  id: '0196a3f1-07a0-7f46-a5fa-0b2c3d4e5a07',
  proposalId: draft.id,
  appellantId: voterId,
  round: 1,
  reason: 'Half of the team was away.',
  status: 'pending',
  reviewerId: null,
  reviewNote: null,
  ...at,
};

const about = z.object({ proposal });
const aboutVeto = about.extend({ veto });
const aboutAppeal = about.extend({ appeal });
/** Who has a vote to cast, now that voting runs. Empty if it does not. */
const awaited = { awaitedVoterIds: z.array(z.uuid()) };

export const governanceEvents = {
  'proposal.created': eventType('A proposal was drafted.', about, { proposal: draft }),
  'proposal.updated': eventType('A draft was edited.', about.extend({ changes }), {
    proposal: draft,
    changes: { title: { old: 'Release weekly', new: draft.title } },
  }),
  'proposal.deleted': eventType('A draft was deleted.', about, { proposal: draft }),
  'proposal.submitted': eventType('A draft was opened for review.', about, { proposal: open }),
  'proposal.voting_started': eventType(
    'A round of voting began: the first, or another after an appeal.',
    about.extend(awaited),
    {
      proposal: { ...voting, tally: { yes: 0, no: 0, abstain: 0, eligible: 3 } },
      awaitedVoterIds: [authorId, voterId, vetoerId],
    },
  ),
  'proposal.vote_cast': eventType('A member voted.', about.extend({ vote, tally }), {
    proposal: voting,
    vote: aVote,
    tally: aTally,
  }),
  'proposal.approved': eventType('Voting ended in favour.', about, { proposal: approved }),
  'proposal.rejected': eventType('A proposal lost its vote, or a veto became final.', about, {
    proposal: { ...approved, status: 'rejected', rejectionReason: 'veto' },
  }),
  'proposal.archived': eventType('A proposal was archived.', about, {
    proposal: { ...approved, status: 'archived', allowedMoves: [] },
  }),

  'veto.exercised': eventType('A vetoer stopped a proposal.', aboutVeto, {
    proposal: vetoed,
    veto: aVeto,
  }),
  'veto.withdrawn': eventType(
    'A veto was taken back, and the proposal goes on.',
    aboutVeto.extend(awaited),
    { proposal: voting, veto: { ...aVeto, status: 'withdrawn' }, awaitedVoterIds: [vetoerId] },
  ),

  'escalation.started': eventType('The author put a veto before all vetoers.', aboutVeto, {
    proposal: escalated,
    veto: { ...aVeto, escalation: anEscalation },
  }),
  'escalation.vote_cast': eventType('A vetoer voted on an escalated veto.', aboutVeto, {
    proposal: escalated,
    veto: { ...aVeto, escalation: { ...anEscalation, overturnIds: [voterId] } },
  }),
  'escalation.resolved': eventType(
    'The vetoers overturned or upheld a veto.',
    aboutVeto.extend(awaited),
    {
      proposal: voting,
      veto: {
        ...aVeto,
        status: 'overturned',
        escalation: { ...anEscalation, overturnIds: [voterId, authorId] },
      },
      awaitedVoterIds: [vetoerId],
    },
  ),

  'appeal.created': eventType('A member appealed against a decision.', aboutAppeal, {
    proposal: approved,
    appeal: anAppeal,
  }),
  'appeal.resolved': eventType('An admin accepted or rejected an appeal.', aboutAppeal, {
    proposal: approved,
    appeal: { ...anAppeal, status: 'rejected', reviewerId: vetoerId, reviewNote: 'Most voted.' },
  }),

  'governance_config.updated': eventType(
    "The workspace's rules of governance changed.",
    z.object({ governanceConfig, changes }),
    {
      governanceConfig: {
        votingRule: 'simple_majority',
        quorum: 0.5,
        votingSeconds: 259_200,
        escalationWindowSeconds: 172_800,
        escalationSeconds: 259_200,
        appealWindowSeconds: 604_800,
        vetoerIds: [vetoerId],
      },
      changes: { vetoerIds: { old: [], new: [vetoerId] } },
    },
  ),
};

export type GovernanceEventData = DataOf<typeof governanceEvents>;
