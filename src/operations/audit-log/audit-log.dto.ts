import {
  ACTOR_TYPES,
  type ActorType,
  type AuditEntry,
} from '../../auth/audit/audit-entry.entity.js';
import { AUDIT_ACTIONS, type AuditAction } from '../../auth/audit/audit-policy.js';
import { tenantId } from '../../auth/tenant-id.js';
import {
  integer,
  listOf,
  nullable,
  object,
  oneOf,
  string,
  text,
  time,
  uuid,
} from '../../platform/http/field-kinds.js';
import { Field, Optional } from '../../platform/http/field.js';
import { PageQuery } from '../../platform/http/page.js';

export class AuditLogQuery extends PageQuery {
  @Optional(oneOf(AUDIT_ACTIONS)) action?: AuditAction;
  @Optional(uuid, 'What this member did.') actorId?: string;
  @Optional(text({ max: 255 }), 'What was done to this resource.') resourceId?: string;
  @Optional(tenantId, 'What this tenant did, or was done to it, also after its erasure.')
  tenantId?: string;
  @Optional(time, 'At or after this time.') since?: Date;
  @Optional(time, 'Before this time.') until?: Date;
}

export class AuditActorView {
  @Field(oneOf(ACTOR_TYPES)) type!: ActorType;
  @Field(nullable(uuid), "The member's id.") id!: string | null;
  @Field(nullable(string), "The member's name at the time.") name!: string | null;
  @Field(nullable(uuid), 'The API token or portal link that was used. Null for a session.')
  tokenId!: string | null;
}

export class AuditEntryView {
  @Field(uuid) id!: string;
  @Field(time) at!: Date;
  @Field(oneOf(AUDIT_ACTIONS)) action!: AuditAction;
  @Field(object(AuditActorView)) actor!: AuditActorView;
  @Field(nullable(string), 'The id of what was changed.') resourceId!: string | null;
  @Field(nullable(string), 'The tenant that acted, or that was changed.') tenantId!: string | null;
  @Field(listOf(string), 'The names of the fields that the request set, without their values.')
  fields!: string[];
  @Field(nullable(string), "The caller's IP address.") address!: string | null;
  @Field(nullable(uuid)) requestId!: string | null;
  @Field(integer(), 'Above 1 if it stands for the actions over an hourly quota.') count!: number;
}

export function auditEntryView(entry: AuditEntry): AuditEntryView {
  const { id, at, action, tenantId, fields, address, requestId, count } = entry;
  const { actorType: type, actorId, actorName: name, tokenId } = entry;
  const actor = { type, id: actorId, name, tokenId };
  const { resourceId } = entry;
  return { id, at, action, actor, resourceId, tenantId, fields, address, requestId, count };
}
