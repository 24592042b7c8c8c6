import { ApiError } from '../../../platform/http/api-error.js';
import { digest } from '../../../platform/secrets/digest.js';
import { sameSignature } from '../../../platform/signatures/hmac.js';
import { textAt, valueAt } from './fields.js';
import { github } from './github.js';
import type { Provider } from './provider.js';

/** WhatsApp, Messenger, Instagram and Facebook. It signs as GitHub does. */
export const meta: Provider = {
  label: 'Meta',
  setup: {
    url: "In the App Dashboard, open the product's Webhooks page, and enter this as the Callback URL, with the verify token that you chose.",
    secret: 'the App Secret, under App settings > Basic',
  },
  options: ['verifyToken'],
  signatures: (request, options) => github.signatures(request, options),
  legacySignatures: github.legacySignatures,
  headers: /^facebook-/,

  unsignedHandshake({ method, queryString }, { options: { verifyToken } }) {
    const query = new URLSearchParams(queryString);
    if (method !== 'GET' || query.get('hub.mode') !== 'subscribe') return undefined;
    if (verifyToken && sameSignature(query.get('hub.verify_token') ?? '', verifyToken)) {
      return { body: query.get('hub.challenge') ?? '' };
    }
    const message = verifyToken ? 'hub.verify_token is wrong' : 'This source has no verify token';
    throw new ApiError(401, 'invalid_verify_token', message, {
      hint: "Set the source's options.verifyToken to the text that you entered at Meta.",
    });
  },

  // One request may hold many entries. It is one event, named after the first.
  identify: ({ data, body }) => ({
    type: [
      textAt(data, 'object'),
      valueAt(data, 'entry.0.messaging') ? 'messaging' : textAt(data, 'entry.0.changes.0.field'),
    ],
    id: digest(body),
  }),
};
