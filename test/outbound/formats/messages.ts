import { catalogue } from '../../../src/events/catalogue/catalogue.js';
import type { Message } from '../../../src/outbound/formats/format.js';
import { formatNamed } from '../../../src/outbound/formats/formats.js';
import { renderBody } from '../../../src/outbound/formats/wire-request.js';

export const WORKSPACE_ID = '0196a3f0-0000-7000-8000-00000000000a';
export const WEBHOOK_ID = '0196a3f0-0000-7000-8000-00000000000b';

/** One of our own events, with the catalogue's example unless `data` is given. */
export function ownMessage(type, data = catalogue.get(type).example, context = {}): Message {
  return {
    deliveryId: '0196a3f0-0000-7000-8000-00000000000d',
    name: type,
    event: {
      id: '0196a3f0-0000-7000-8000-00000000000e',
      type,
      origin: 'internal',
      dataJson: JSON.stringify(data),
      context,
      createdAt: new Date('2026-03-02T09:15:00.000Z'),
    },
    workspace: { id: WORKSPACE_ID, name: 'Acme Café' },
    webhook: { id: WEBHOOK_ID, hookType: 'post', botUserId: null },
  };
}

export function publishedMessage(type, dataJson): Message {
  const message = ownMessage(type, null);
  return { ...message, event: { ...message.event, origin: 'published', dataJson } };
}

export function bodyIn(format, message) {
  return JSON.parse(renderBody(formatNamed(format), message));
}
