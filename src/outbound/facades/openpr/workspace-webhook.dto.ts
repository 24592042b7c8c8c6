import { eventPatterns } from '../../../events/event-patterns.js';
import {
  flag,
  listOf,
  nullable,
  string,
  text,
  time,
  uuid,
} from '../../../platform/http/field-kinds.js';
import { Field, Optional, patchOf } from '../../../platform/http/field.js';
import { type UpdateWebhookDto, webhookSecret, webhookUrl } from '../../webhooks/webhook.dto.js';
import type { SavedWebhookView } from '../../webhooks/webhook.view.js';

export class CreateWorkspaceWebhookDto {
  @Field(webhookUrl, undefined, { example: 'https://receiver.example/hooks' }) url!: string;
  @Field(eventPatterns, undefined, { example: ['issue.created'] }) events!: string[];
  @Optional(text({ max: 255 }), "The URL's host, unless given.", { example: 'Review bot' })
  name?: string;
  @Optional(webhookSecret, 'Generated unless given.') secret?: string;
  @Optional(flag, undefined, { default: true }) active?: boolean;
  @Optional(nullable(uuid), 'Work for this bot carries `bot_context`.') bot_user_id?: string | null;
}

export class UpdateWorkspaceWebhookDto extends patchOf(CreateWorkspaceWebhookDto) {}

export class WorkspaceWebhookView {
  @Field(uuid) id!: string;
  @Field(uuid) workspace_id!: string;
  @Field(string) name!: string;
  @Field(string) url!: string;
  @Field(listOf(string)) events!: string[];
  @Field(flag) active!: boolean;
  @Field(nullable(uuid)) bot_user_id!: string | null;
  @Field(nullable(time)) last_triggered_at!: Date | null;
  @Field(time) created_at!: Date;
  @Field(time) updated_at!: Date;
  @Optional(listOf(string), 'Only on saving.') warnings?: string[];
}

export class CreatedWorkspaceWebhookView extends WorkspaceWebhookView {
  @Field(string, 'Shown only here.') secret!: string;
}

export function webhookFields(dto: UpdateWorkspaceWebhookDto): UpdateWebhookDto {
  const { active, bot_user_id, ...sameNames } = dto;
  return { ...sameNames, enabled: active, botUserId: bot_user_id };
}

export function workspaceWebhookView(
  workspaceId: string,
  webhook: SavedWebhookView,
): WorkspaceWebhookView {
  return {
    id: webhook.id,
    workspace_id: workspaceId,
    name: webhook.name,
    url: webhook.url,
    events: webhook.events,
    active: webhook.enabled,
    bot_user_id: webhook.botUserId,
    last_triggered_at: webhook.lastTriggeredAt,
    created_at: webhook.createdAt,
    updated_at: webhook.updatedAt,
    warnings: webhook.warnings,
  };
}
