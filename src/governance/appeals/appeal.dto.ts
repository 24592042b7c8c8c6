import { APPEAL_STATUSES, type AppealStatus } from '../../events/catalogue/governance-shapes.js';
import { integer, nullable, oneOf, string, uuid } from '../../platform/http/field-kinds.js';
import { Field, Optional } from '../../platform/http/field.js';
import { RecordView } from '../../platform/http/record-view.js';
import { reasonText } from '../proposals/proposal.dto.js';
import type { Appeal } from './appeal.entity.js';

export class FileAppealDto {
  @Field(reasonText, undefined, { example: 'Two voters were away.' }) reason!: string;
}

export class ReviewAppealDto {
  @Optional(nullable(reasonText)) note?: string | null;
}

export class AppealView extends RecordView {
  @Field(uuid) proposalId!: string;
  @Field(uuid) appellantId!: string;
  @Field(integer(), 'The round whose decision is appealed.') round!: number;
  @Field(string) reason!: string;
  @Field(oneOf(APPEAL_STATUSES), '`lapsed` if the proposal was archived first.')
  status!: AppealStatus;
  @Field(nullable(uuid)) reviewerId!: string | null;
  @Field(nullable(string)) reviewNote!: string | null;
}

export function appealView(appeal: Appeal): AppealView {
  const { id, proposalId, appellantId, round, reason, status } = appeal;
  const { reviewerId, reviewNote, createdAt, updatedAt } = appeal;
  return {
    id,
    proposalId,
    appellantId,
    round,
    reason,
    status,
    reviewerId,
    reviewNote,
    createdAt,
    updatedAt,
  };
}
