import { originalBody } from '../../events/event.js';
import type { Format } from './format.js';
import { standard } from './standard.js';

export const EVENT_HEADER = 'Hookwright-Event';

/**
 * What a source received: the same bytes and provider headers, signed again as the provider signs.
 * For an event of no source, the body is its data.
 */
export const passthrough: Format = {
  ...standard,
  headers: { [EVENT_HEADER]: (message) => message.name },
  render: ({ event }) => originalBody(event),
  // A transform's result is not what the provider sent, so it does not get the provider's headers.
  original: ({ event, webhook }) => (webhook.transform ? undefined : event.context.request),
};
