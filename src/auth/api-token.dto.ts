import { listOf, nullable, oneOf, string, text, time, uuid } from '../platform/http/field-kinds.js';
import { Field, Optional } from '../platform/http/field.js';
import type { ApiToken } from './api-token.entity.js';
import { type Scope, SCOPES } from './scopes.js';

export class CreateApiTokenDto {
  @Field(text({ max: 255 }), undefined, { example: 'Dashboard' }) name!: string;
  @Field(listOf(oneOf(SCOPES), { min: 1, max: 100 }), 'Only scopes that you hold yourself.', {
    example: ['events:read'],
  })
  scopes!: Scope[];
  @Optional(nullable(time), 'Never, unless given or unless the token that makes it expires.')
  expiresAt?: Date | null;
  @Optional(uuid, 'A bot to make the token for, which needs `members:manage`. Otherwise, you.')
  memberId?: string;
}

export class ApiTokenView {
  @Field(uuid) id!: string;
  @Field(uuid, 'Who the token acts as.') memberId!: string;
  @Field(nullable(uuid), 'The API token that created it. Revoking that one revokes this one.')
  parentId!: string | null;
  @Field(string) name!: string;
  @Field(listOf(oneOf(SCOPES))) scopes!: Scope[];
  @Field(nullable(time)) expiresAt!: Date | null;
  @Field(time) createdAt!: Date;
}

export class CreatedApiTokenView extends ApiTokenView {
  @Field(string, 'Shown only here.') token!: string;
}

export function apiTokenView(token: ApiToken): ApiTokenView {
  const { id, memberId, parentId, name, scopes, expiresAt, createdAt } = token;
  return { id, memberId, parentId, name, scopes, expiresAt, createdAt };
}
