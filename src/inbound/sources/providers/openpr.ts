import { openpr as format } from '../../../outbound/formats/openpr.js';
import { headerOf } from '../../../platform/signatures/scheme.js';
import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const openpr: Provider = {
  label: 'OpenPR',
  setup: {
    url: 'Add this as a webhook in OpenPR, or in another Hookwright with the format openpr.',
    secret: "that webhook's secret",
  },
  signatures: () => [format.signature],
  headers: /^x-webhook-/,
  identify: (request) => ({
    type: [textAt(request.data, 'event') ?? headerOf(request, 'X-Webhook-Event')],
    id: headerOf(request, 'X-Webhook-Delivery'),
  }),
};
