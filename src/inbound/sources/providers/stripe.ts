import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const stripe: Provider = {
  label: 'Stripe',
  setup: {
    url: 'In the Stripe Dashboard, open Workbench > Webhooks, add a destination, and paste this as its endpoint URL.',
    secret: "the destination's signing secret, which starts with whsec_",
  },
  signatures: () => [{ scheme: 'stripe', header: 'Stripe-Signature' }],
  headers: /^stripe-/,
  identify: ({ data }) => ({ type: [textAt(data, 'type')], id: textAt(data, 'id') }),
};
