import { VOTE_CHOICES, type VoteChoice } from '../../events/catalogue/governance-shapes.js';
import {
  decimal,
  integer,
  nullable,
  oneOf,
  string,
  uuid,
} from '../../platform/http/field-kinds.js';
import { Field, Optional } from '../../platform/http/field.js';
import { PageQuery } from '../../platform/http/page.js';
import { RecordView } from '../../platform/http/record-view.js';
import { reasonText } from '../proposals/proposal.dto.js';
import type { Vote } from './vote.entity.js';

export class CastVoteDto {
  @Field(oneOf(VOTE_CHOICES), undefined, { example: 'abstain' }) choice!: VoteChoice;
  @Optional(nullable(reasonText), 'A bot must give one.') reason?: string | null;
}

export class VoteQuery extends PageQuery {
  @Optional(integer({ min: 1, max: 1_000_000 }), 'The latest round, unless given.') round?: number;
}

export class VoteView extends RecordView {
  @Field(uuid) proposalId!: string;
  @Field(uuid) voterId!: string;
  @Field(integer()) round!: number;
  @Field(oneOf(VOTE_CHOICES)) choice!: VoteChoice;
  @Field(decimal(), "The voter's `voteWeight` when they voted.") weight!: number;
  @Field(nullable(string)) reason!: string | null;
}

export function voteView(vote: Vote): VoteView {
  const { id, proposalId, voterId, round, choice, weight, reason, createdAt, updatedAt } = vote;
  return { id, proposalId, voterId, round, choice, weight, reason, createdAt, updatedAt };
}
