import { headerOf } from '../../../platform/signatures/scheme.js';
import type { Provider } from './provider.js';

export const shopify: Provider = {
  label: 'Shopify',
  setup: {
    url: "Use this as the URI of your app's webhook subscription, or in a store under Settings > Notifications > Webhooks.",
    secret: "the app's client secret, or the key shown below a store's webhooks",
  },
  signatures: () => [
    { scheme: 'body-hmac', header: 'X-Shopify-Hmac-Sha256', encoding: 'base64' },
    { scheme: 'body-hmac', header: 'Shopify-Hmac-Sha256', encoding: 'base64' },
  ],
  headers: /^(x-)?shopify-/,
  identify(request) {
    // Shopify's Events drop the X- from header names, and send the action apart from the topic.
    const header = (name: string) =>
      headerOf(request, `X-Shopify-${name}`) ?? headerOf(request, `Shopify-${name}`);
    return { type: [header('Topic'), header('Action')], id: header('Webhook-Id') };
  },
};
