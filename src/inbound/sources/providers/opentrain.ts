import { opentrain as format } from '../../../outbound/formats/opentrain.js';
import { headerOf } from '../../../platform/signatures/scheme.js';
import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const opentrain: Provider = {
  label: 'OpenTrain',
  setup: {
    url: 'Add this as a webhook in OpenTrain, or in another Hookwright with the format opentrain.',
    secret: "that webhook's secret",
  },
  signatures: () => [format.signature],
  headers: /^x-opentrain-/,
  identify: (request) => ({
    type: [textAt(request.data, 'type') ?? headerOf(request, 'X-OpenTrain-Event')],
    id: headerOf(request, 'X-OpenTrain-Delivery'),
  }),
};
