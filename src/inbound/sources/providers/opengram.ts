import { opengram as format } from '../../../outbound/formats/opengram.js';
import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const opengram: Provider = {
  label: 'Opengram',
  setup: {
    url: 'Add this as a webhook in Opengram, or in another Hookwright with the format opengram.',
    secret: "that webhook's secret",
  },
  signatures: () => [format.signature],
  identify: ({ data }) => ({ type: [textAt(data, 'type')], id: textAt(data, 'id') }),
};
