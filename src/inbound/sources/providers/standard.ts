import { headerOf } from '../../../platform/signatures/scheme.js';
import { challengeResponse } from '../../../platform/signatures/standard.js';
import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const standard: Provider = {
  label: 'Standard Webhooks',
  setup: {
    url: 'Add this as an endpoint at any sender that follows Standard Webhooks or uses Svix, such as Clerk or Resend.',
    secret: "the endpoint's signing secret (whsec_) or its public key (whpk_)",
  },
  signatures: () => [
    { scheme: 'standard', header: 'webhook-signature' },
    { scheme: 'standard', header: 'svix-signature' },
  ],
  headers: /^(webhook|svix)-id$/,

  unsignedHandshake(request, { secret }) {
    const challenge = headerOf(request, 'webhook-challenge');
    if (!challenge || !secret) return undefined;
    const headers = { 'webhook-challenge-response': challengeResponse(secret, challenge) };
    return { status: 204, headers };
  },

  identify: (request) => ({
    type: [textAt(request.data, 'type') ?? textAt(request.data, 'event')],
    id: headerOf(request, 'webhook-id') ?? headerOf(request, 'svix-id'),
  }),
};
