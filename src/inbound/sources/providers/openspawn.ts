import { openspawn as format } from '../../../outbound/formats/openspawn.js';
import { headerOf } from '../../../platform/signatures/scheme.js';
import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const openspawn: Provider = {
  label: 'OpenSpawn',
  setup: {
    url: 'Add this as a webhook in OpenSpawn, or in another Hookwright with the format openspawn.',
    secret: "that webhook's secret",
  },
  signatures: () => [format.signature],
  headers: /^x-bikinibottom-/,
  identify: (request) => ({
    type: [textAt(request.data, 'event') ?? headerOf(request, 'X-BikiniBottom-Event')],
    id: headerOf(request, 'X-BikiniBottom-Delivery'),
  }),
};
