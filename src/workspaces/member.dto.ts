import { newPassword } from '../auth/auth.dto.js';
import { type Role, ROLES } from '../auth/scopes.js';
import {
  decimal,
  email,
  inThousandths,
  nullable,
  oneOf,
  string,
  text,
} from '../platform/http/field-kinds.js';
import { Field, Optional, patchOf } from '../platform/http/field.js';
import { PageQuery } from '../platform/http/page.js';
import { RecordView } from '../platform/http/record-view.js';
import { ENTITY_TYPES, type EntityType, type Member } from './member.entity.js';

export const DEFAULT_ROLE = 'operator';

const voteWeight = inThousandths({ min: 0, max: 1_000_000 });

export class CreateMemberDto {
  @Field(text({ max: 255 }), 'What `@name` mentions.', { example: 'Ana' }) name!: string;
  @Optional(email) email?: string;
  @Optional(newPassword, 'Makes a login. Leave it out if this email has one already.')
  password?: string;
  @Optional(oneOf(ROLES), undefined, { default: DEFAULT_ROLE }) role?: Role;
  @Optional(oneOf(ENTITY_TYPES), undefined, { default: 'human' }) entityType?: EntityType;
  @Optional(nullable(text({ max: 255 })), 'What kind of agent a bot is.') agentType?: string | null;
  @Optional(voteWeight, 'With at most 3 decimals.', { default: 1 }) voteWeight?: number;
}

export class UpdateMemberDto extends patchOf(CreateMemberDto, 'email', 'password', 'entityType') {}

export class MemberQuery extends PageQuery {
  @Optional(oneOf(ENTITY_TYPES)) entityType?: EntityType;
}

export class MemberView extends RecordView {
  @Field(string) name!: string;
  @Field(nullable(string)) email!: string | null;
  @Field(oneOf(ROLES)) role!: Role;
  @Field(oneOf(ENTITY_TYPES)) entityType!: EntityType;
  @Field(nullable(string)) agentType!: string | null;
  @Field(decimal()) voteWeight!: number;
}

export function memberView(member: Member): MemberView {
  const { id, name, email, role, entityType, agentType, voteWeight, createdAt, updatedAt } = member;
  return { id, name, email, role, entityType, agentType, voteWeight, createdAt, updatedAt };
}
