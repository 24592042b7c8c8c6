import { taskPriority, taskTags } from '../../board/tasks/task.dto.js';
import type { TaskPriority } from '../../events/catalogue/board-shapes.js';
import {
  flag,
  listOf,
  nullable,
  string,
  text,
  time,
  uuid,
} from '../../platform/http/field-kinds.js';
import { Field, Optional, patchOf } from '../../platform/http/field.js';
import { RecordView } from '../../platform/http/record-view.js';
import type { InboundKey } from './inbound-key.entity.js';

export class CreateInboundKeyDto {
  @Field(text({ max: 255 }), undefined, { example: 'Nightly CI' }) name!: string;
  @Optional(nullable(uuid), 'The member who gets a task that names no assignee.', { example: null })
  defaultAgentId?: string | null;
  @Optional(nullable(taskPriority), 'For a task that names no priority.')
  defaultPriority?: TaskPriority | null;
  @Optional(taskTags, 'Added to every task.', { example: ['ci'] }) defaultTags?: string[];
  @Optional(nullable(uuid), 'Where its tasks go. Null is the default project.', { example: null })
  projectId?: string | null;
  @Optional(flag, 'Refuse requests that are not signed.', { default: false })
  requireSignature?: boolean;
  @Optional(flag, undefined, { default: true }) enabled?: boolean;
}

export class UpdateInboundKeyDto extends patchOf(CreateInboundKeyDto) {}

export class InboundKeyView extends RecordView {
  @Field(uuid, 'The workspace.') orgId!: string;
  @Field(string) name!: string;
  @Field(string, 'The start of the key, to tell keys apart.') keyPrefix!: string;
  @Field(nullable(uuid)) defaultAgentId!: string | null;
  @Field(nullable(taskPriority)) defaultPriority!: TaskPriority | null;
  @Field(listOf(string)) defaultTags!: string[];
  @Field(nullable(uuid)) projectId!: string | null;
  @Field(flag) requireSignature!: boolean;
  @Field(flag) enabled!: boolean;
  @Field(nullable(time), 'When it last made a task, to the second.') lastUsedAt!: Date | null;
}

export class IssuedInboundKeyView extends InboundKeyView {
  @Field(string, 'Goes in the URL. Shown only this once.') key!: string;
  @Field(string, 'Signs requests. Shown only this once.') secret!: string;
}

export function inboundKeyView(key: InboundKey): InboundKeyView {
  return {
    id: key.id,
    orgId: key.workspaceId,
    name: key.name,
    keyPrefix: key.keyPrefix,
    defaultAgentId: key.defaultAgentId,
    defaultPriority: key.defaultPriority,
    defaultTags: key.defaultTags,
    projectId: key.projectId,
    requireSignature: key.requireSignature,
    enabled: key.enabled,
    lastUsedAt: key.lastUsedAt,
    createdAt: key.createdAt,
    updatedAt: key.updatedAt,
  };
}
