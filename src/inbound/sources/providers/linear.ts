import { headerOf } from '../../../platform/signatures/scheme.js';
import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const linear: Provider = {
  label: 'Linear',
  setup: {
    url: 'In Linear, open Settings > API > Webhooks, create a webhook, and paste this as its URL.',
    secret: "the signing secret on the webhook's page",
  },
  signatures: () => [{ scheme: 'body-hmac', header: 'Linear-Signature' }],
  signedAt: ({ data }) => Number(textAt(data, 'webhookTimestamp')) || undefined,
  toleranceSeconds: 60,
  headers: /^linear-/,
  identify: (request) => ({
    type: [textAt(request.data, 'type'), textAt(request.data, 'action')],
    id: headerOf(request, 'Linear-Delivery'),
  }),
};
