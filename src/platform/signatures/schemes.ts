import { bodyHmac } from './body-hmac.js';
import type { Scheme, SchemeName, Signature } from './scheme.js';
import { slack } from './slack.js';
import { standard } from './standard.js';
import { paddle, stripe } from './timestamped-hmac.js';
import { token } from './token.js';
import { twilio } from './twilio.js';

const SCHEMES: Record<SchemeName, Scheme> = {
  'body-hmac': bodyHmac,
  paddle,
  slack,
  standard,
  stripe,
  token,
  twilio,
};

export function schemeOf({ scheme }: Signature): Scheme {
  return SCHEMES[scheme];
}
