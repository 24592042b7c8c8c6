import type { SecretBox } from '../../platform/secrets/secret-box.js';
import { FORMAT_NAMES, formatNamed } from '../formats/formats.js';
import type { Webhook } from './webhook.entity.js';

/** Stands for a secret in answers and records. Sent back in a PATCH, it keeps the stored value. */
export const MASK = '***';

export interface Keys {
  secret: string;
  /** Present when the webhook signs with Ed25519. */
  privateKey?: string;
}

/** The parts of a webhook that are encrypted at rest. */
export interface WebhookSecrets extends Keys {
  url: string;
  headers: Record<string, string>;
  previous?: Keys;
}

export function openSecrets(box: SecretBox, { sealed }: Webhook): WebhookSecrets {
  return JSON.parse(box.open(sealed)) as WebhookSecrets;
}

/** The columns that follow from a webhook's secrets. */
export function sealSecrets(box: SecretBox, secrets: WebhookSecrets) {
  return {
    sealed: box.seal(JSON.stringify(secrets)),
    url: maskUrl(secrets.url),
    headerNames: Object.keys(secrets.headers),
  };
}

export function maskedHeaders(names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, MASK]));
}

/** Hides a user and password, an inbound key, and the token that ends a chat service's URL. */
export function maskUrl(text: string): string {
  const url = new URL(text);
  const original = url.href;
  if (url.password) url.password = MASK;
  if (url.username) url.username = MASK;
  url.pathname = url.pathname.replace(/iwk_\w+/, `iwk_${MASK}`);
  if (FORMAT_NAMES.some((name) => formatNamed(name).ownsUrl?.(url))) {
    url.pathname = url.pathname.replace(/[^/]+(?=(\/slack)?\/?$)/, MASK);
  }
  return url.href === original ? text : url.href;
}
