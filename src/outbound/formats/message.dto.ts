// The bodies that the formats write, described for OpenAPI so that receivers can generate types.
import {
  anyJson,
  flag,
  nullable,
  object,
  oneOf,
  string,
  time,
  uuid,
} from '../../platform/http/field-kinds.js';
import { Field, Optional } from '../../platform/http/field.js';

class BotContext {
  @Field(flag) is_bot_task!: boolean;
  @Field(uuid) bot_id!: string;
  @Field(string) bot_name!: string;
  @Field(nullable(string)) bot_agent_type!: string | null;
  @Field(string) trigger_reason!: string;
  @Field(uuid) webhook_id!: string;
}

class Envelope {
  @Optional(object(BotContext), "Present when the event is work for the webhook's bot.")
  bot_context?: BotContext;
}

class StandardMessage extends Envelope {
  @Field(string) type!: string;
  @Field(time) timestamp!: string;
  @Field(anyJson) data: unknown;
}

class OpenspawnEvent {
  @Field(uuid) id!: string;
  @Field(nullable(string)) actorId!: string | null;
  @Field(string) entityType!: string;
  @Field(nullable(string)) entityId!: string | null;
  @Field(oneOf(['info', 'warning', 'error'])) severity!: string;
  @Field(time) createdAt!: string;
  @Field(anyJson) data: unknown;
  @Optional(string, 'Only in the `test` event.') message?: string;
}

class OpenspawnMessage extends Envelope {
  @Field(string) event!: string;
  @Field(time) timestamp!: string;
  @Field(object(OpenspawnEvent)) data!: OpenspawnEvent;
}

class OpenprWorkspace {
  @Field(uuid) id!: string;
  @Field(string) name!: string;
}

class OpenprProject {
  @Field(string) id!: string;
  @Field(nullable(string)) name!: string | null;
  @Field(nullable(string)) key!: string | null;
}

class OpenprActor {
  @Field(string) id!: string;
  @Field(nullable(string)) name!: string | null;
  @Field(nullable(string)) email!: string | null;
  @Field(oneOf(['human', 'bot'])) entity_type!: string;
}

class OpenprMessage extends Envelope {
  @Field(uuid) id!: string;
  @Field(string) event!: string;
  @Field(time) timestamp!: string;
  @Field(object(OpenprWorkspace)) workspace!: OpenprWorkspace;
  @Field(nullable(object(OpenprProject))) project!: OpenprProject | null;
  @Field(nullable(object(OpenprActor))) actor!: OpenprActor | null;
  @Field(anyJson) data: unknown;
}

class OpengramMessage extends Envelope {
  @Field(uuid) id!: string;
  @Field(string) type!: string;
  @Field(time) timestamp!: string;
  @Field(anyJson) payload: unknown;
}

class PlaneMessage extends Envelope {
  @Field(string) event!: string;
  @Field(string) action!: string;
  @Field(uuid) webhook_id!: string;
  @Field(uuid) workspace_id!: string;
  @Field(anyJson) data: unknown;
}

class OpentrainMessage extends Envelope {
  @Field(uuid) id!: string;
  @Field(string) type!: string;
  @Field(oneOf(['v1'])) apiVersion!: string;
  @Field(time) createdAt!: string;
  @Field(nullable(string)) resourceId!: string | null;
  @Field(nullable(string)) jobId!: string | null;
  @Field(anyJson) data: unknown;
}

export const MESSAGE_MODELS = [
  StandardMessage,
  OpenspawnMessage,
  OpenprMessage,
  OpengramMessage,
  PlaneMessage,
  OpentrainMessage,
];

export class PreHookResponse {
  @Field(flag, 'False stops the action, if the pre-hook has `canBlock`.') allow!: boolean;
  @Optional(string, 'Shown to the caller whose action is stopped.') reason?: string;
}
