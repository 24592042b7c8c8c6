import { headerOf } from '../../../platform/signatures/scheme.js';
import { textAt } from './fields.js';
import type { Provider } from './provider.js';

export const github: Provider = {
  label: 'GitHub',
  setup: {
    url: 'In the repository or organization, open Settings > Webhooks > Add webhook, and paste this as the Payload URL.',
    secret: "the text that you enter in the webhook's Secret field",
  },
  signatures: () => [{ scheme: 'body-hmac', header: 'X-Hub-Signature-256', prefix: 'sha256=' }],
  legacySignatures: [
    { scheme: 'body-hmac', header: 'X-Hub-Signature', prefix: 'sha1=', algorithm: 'sha1' },
  ],
  headers: /^x-github-/,
  wrapsJsonInForm: true,
  bodyLimit: 'githubBytes',
  identify: (request) => ({
    type: [headerOf(request, 'X-GitHub-Event'), textAt(request.data, 'action')],
    id: headerOf(request, 'X-GitHub-Delivery'),
  }),
};
