import { github } from './github.js';
import { gitlab } from './gitlab.js';
import { hmac } from './hmac.js';
import { linear } from './linear.js';
import { meta } from './meta.js';
import { none } from './none.js';
import { opengram } from './opengram.js';
import { openpr } from './openpr.js';
import { openspawn } from './openspawn.js';
import { opentrain } from './opentrain.js';
import { paddle } from './paddle.js';
import { plane } from './plane.js';
import type { Provider } from './provider.js';
import { sentry } from './sentry.js';
import { shopify } from './shopify.js';
import { slack } from './slack.js';
import { standard } from './standard.js';
import { stripe } from './stripe.js';
import { token } from './token.js';
import { twilio } from './twilio.js';
import { zoom } from './zoom.js';

const PROVIDERS = {
  stripe,
  github,
  gitlab,
  shopify,
  slack,
  twilio,
  linear,
  sentry,
  paddle,
  meta,
  zoom,
  standard,
  openspawn,
  openpr,
  opengram,
  plane,
  opentrain,
  hmac,
  token,
  none,
} satisfies Record<string, Provider>;

export type ProviderName = keyof typeof PROVIDERS;

export const PROVIDER_NAMES = Object.keys(PROVIDERS) as ProviderName[];

export function providerNamed(name: ProviderName): Provider {
  return PROVIDERS[name];
}
