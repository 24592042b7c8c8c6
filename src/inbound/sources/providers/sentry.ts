import { digest } from '../../../platform/secrets/digest.js';
import { headerOf } from '../../../platform/signatures/scheme.js';
import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const sentry: Provider = {
  label: 'Sentry',
  setup: {
    url: 'In Sentry, open Settings > Custom Integrations, create an internal integration, and paste this as its Webhook URL.',
    secret: "the integration's Client Secret",
  },
  signatures: () => [{ scheme: 'body-hmac', header: 'Sentry-Hook-Signature' }],
  headers: /^(sentry-hook-|request-id$)/,
  identify: (request) => ({
    type: [headerOf(request, 'Sentry-Hook-Resource'), textAt(request.data, 'action')],
    // Request-ID is new on each try.
    id: digest(request.body),
  }),
};
