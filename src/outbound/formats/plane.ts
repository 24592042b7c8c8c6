import { planeNameOf } from '../../events/catalogue/aliases.js';
import { isJsonObject, type Json, parseJson } from '../../platform/json/json.js';
import { baseFormat, MINUTE } from './base-format.js';
import { botContext } from './envelope.js';
import type { Message, SignedFormat } from './format.js';
import { planeEntity } from './plane-entities.js';
import { pythonJson } from './python-json.js';

/**
 * Plane's receivers check the signature against `json.dumps(request.json)`, not against the bytes
 * they got, so a body is written the way Python would write it again.
 */
export const plane: SignedFormat = {
  ...baseFormat,
  defaults: {
    timeoutMs: 30_000,
    retrySchedule: [10, 30, 90].map((minutes) => minutes * MINUTE),
    jitter: false,
    disableAfterFailures: null,
  },
  userAgent: 'Autopilot',
  headers: {
    'X-Plane-Delivery': (message) => message.deliveryId,
    'X-Plane-Event': (message) => eventAndAction(message).event,
  },
  signature: { scheme: 'body-hmac', header: 'X-Plane-Signature' },
  nameFor(event) {
    const name = planeNameOf(event);
    return name && `${name.entity}.${name.action}`;
  },
  namesWebhook: true,
  render(message) {
    const context = botContext(message);
    return pythonJson({
      ...eventAndAction(message),
      webhook_id: message.webhook.id,
      workspace_id: message.workspace.id,
      data: dataOf(message),
      ...(context && { bot_context: context }),
    });
  },
  serialize: pythonJson,
  judge: (statusCode) => (statusCode === 200 ? 'accepted' : 'retry'),
};

/** An event that Plane has no word for is split at its last dot. */
function eventAndAction({ event, name }: Message): { event: string; action: string } {
  const known = planeNameOf(event);
  if (known) return { event: known.entity, action: known.action };
  const dot = name.lastIndexOf('.');
  return { event: dot < 0 ? name : name.slice(0, dot), action: name.slice(dot + 1) };
}

function dataOf(message: Message): Json {
  const data = parseJson(message.event.dataJson);
  const name = planeNameOf(message.event);
  if (!name) return data;
  const entity =
    message.event.origin === 'internal' ? planeEntity(name.entity, data, message) : data;
  const id = isJsonObject(entity) ? entity.id : undefined;
  return name.action === 'delete' && id !== undefined ? { id } : entity;
}
