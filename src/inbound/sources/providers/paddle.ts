import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const paddle: Provider = {
  label: 'Paddle',
  setup: {
    url: 'In Paddle, open Developer tools > Notifications, create a destination, and paste this as its URL.',
    secret: "the destination's secret key, which starts with pdl_ntfset_",
  },
  signatures: () => [{ scheme: 'paddle', header: 'Paddle-Signature' }],
  headers: /^paddle-/,
  identify: ({ data }) => ({ type: [textAt(data, 'event_type')], id: textAt(data, 'event_id') }),
};
