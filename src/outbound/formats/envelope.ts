import type { JsonObject } from '../../platform/json/json.js';
import type { Message } from './format.js';

/**
 * Writes `fields`, which must not be empty, and then one more whose value is JSON text already.
 * Event data goes out this way, so it is never parsed and no number in it can change.
 */
export function objectWith(fields: JsonObject, key: string, json: string): string {
  return `${JSON.stringify(fields).slice(0, -1)},"${key}":${json}}`;
}

/** A whole body: `fields`, the data under `dataKey`, and `bot_context` if it is work for a bot. */
export function envelope(
  message: Message,
  fields: JsonObject,
  dataKey: string,
  dataJson = message.event.dataJson,
): string {
  const body = objectWith(fields, dataKey, dataJson);
  const context = botContext(message);
  return context ? `${body.slice(0, -1)},"bot_context":${JSON.stringify(context)}}` : body;
}

export function botContext({ event, webhook }: Message): JsonObject | undefined {
  const trigger = event.context.bots?.find(({ botId }) => botId === webhook.botUserId);
  return (
    trigger && {
      is_bot_task: true,
      bot_id: trigger.botId,
      bot_name: trigger.botName,
      bot_agent_type: trigger.agentType,
      trigger_reason: trigger.reason,
      webhook_id: webhook.id,
    }
  );
}
