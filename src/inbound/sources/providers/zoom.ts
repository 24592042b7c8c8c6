import { digest } from '../../../platform/secrets/digest.js';
import { hmac } from '../../../platform/signatures/hmac.js';
import { headerOf } from '../../../platform/signatures/scheme.js';
import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const zoom: Provider = {
  label: 'Zoom',
  setup: {
    url: 'In your Marketplace app, add an event subscription, paste this as its endpoint URL, and validate it once the secret is set here.',
    secret: "the app's Secret Token",
  },
  signatures: () => [
    { scheme: 'slack', header: 'x-zm-signature', timestampHeader: 'x-zm-request-timestamp' },
  ],
  headers: /^x-zm-/,

  // The response signs the sender's own text, so only a verified request may get one.
  handshake({ data }, secret) {
    if (textAt(data, 'event') !== 'endpoint.url_validation') return undefined;
    const plainToken = textAt(data, 'payload.plainToken') ?? '';
    return { body: { plainToken, encryptedToken: hmac(secret, '', plainToken, 'hex') } };
  },

  identify: (request) => ({
    type: [textAt(request.data, 'event')],
    id: headerOf(request, 'x-zm-request-id') ?? digest(request.body),
  }),
};
