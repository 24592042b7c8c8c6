import { TaskView } from '../../board/tasks/task.dto.js';
import { integer, jsonObject, object, oneOf, string } from '../../platform/http/field-kinds.js';
import { Field, Optional } from '../../platform/http/field.js';

const ACTIONS = ['created', 'completed', 'ignored'] as const;

export class DiscordMessageResultView {
  @Field(oneOf(ACTIONS)) action!: (typeof ACTIONS)[number];
  @Optional(object(TaskView), 'For a repeated message, the task that it acted on before.')
  task?: TaskView;
  @Optional(string, 'Why it was ignored.') reason?: string;
}

export class DiscordInteractionReplyView {
  @Field(integer(), '1 responds to a PING, and 4 is a message.') type!: number;
  @Optional(jsonObject) data?: object;
}
