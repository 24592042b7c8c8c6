import { VETO_STATUSES, type VetoStatus } from '../../events/catalogue/governance-shapes.js';
import { listOf, nullable, object, oneOf, string, uuid } from '../../platform/http/field-kinds.js';
import { Field, Optional } from '../../platform/http/field.js';
import { RecordView } from '../../platform/http/record-view.js';
import { reasonText } from '../proposals/proposal.dto.js';
import type { Veto } from './veto.entity.js';

export class VetoDto {
  @Field(reasonText, undefined, { example: 'It needs a security review first.' }) reason!: string;
}

export class EscalateDto {
  @Optional(nullable(reasonText)) reason?: string | null;
}

export class EscalationVoteDto {
  @Field(oneOf(['overturn', 'uphold']), undefined, { example: 'uphold' }) choice!:
    'overturn' | 'uphold';
}

export class EscalationView {
  @Field(nullable(string)) reason!: string | null;
  @Field(listOf(uuid), 'The vetoers when it began, who decide it.') vetoerIds!: string[];
  @Field(listOf(uuid)) overturnIds!: string[];
  @Field(listOf(uuid)) upholdIds!: string[];
}

export class VetoView extends RecordView {
  @Field(uuid) proposalId!: string;
  @Field(uuid) vetoerId!: string;
  @Field(string) reason!: string;
  @Field(oneOf(VETO_STATUSES), '`lapsed` if the proposal was archived first.') status!: VetoStatus;
  @Field(nullable(object(EscalationView))) escalation!: EscalationView | null;
}

export function vetoView(veto: Veto): VetoView {
  const { id, proposalId, vetoerId, reason, status, escalation, createdAt, updatedAt } = veto;
  return { id, proposalId, vetoerId, reason, status, escalation, createdAt, updatedAt };
}
