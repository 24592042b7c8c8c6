import type { Exchange, OutgoingRequest } from '../../../platform/egress/exchange.js';
import { isJsonObject, type JsonObject } from '../../../platform/json/json.js';

const DEFAULT_LIFETIME_SECONDS = 3600;
const MAX_LIFETIME_SECONDS = 86_400;
const MAX_TOKEN_LENGTH = 16_384;
const MAX_DESCRIPTION_LENGTH = 300;

export interface OAuth2Client {
  tokenUrl: string;
  clientId: string;
  clientSecret: string;
  scope?: string;
  audience?: string;
}

/** Where the client's id and secret go. RFC 6749 requires `basic`, and some servers take only `body`. */
export type ClientAuthentication = 'basic' | 'body';

export type TokenResponse =
  | { kind: 'token'; value: string; lifetimeSeconds: number }
  /** `client_rejected` may be due to the `ClientAuthentication`. */
  | { kind: 'client_rejected' | 'failed'; cause: string };

/** A request for the client credentials grant. */
export function tokenRequest(
  { tokenUrl, clientId, clientSecret, scope, audience }: OAuth2Client,
  authentication: ClientAuthentication,
): Pick<OutgoingRequest, 'url' | 'headers' | 'body'> {
  const form = new URLSearchParams({
    grant_type: 'client_credentials',
    ...(scope && { scope }),
    ...(audience && { audience }),
    ...(authentication === 'body' && { client_id: clientId, client_secret: clientSecret }),
  });
  const headers = {
    accept: 'application/json',
    'content-type': 'application/x-www-form-urlencoded',
    'user-agent': 'Hookwright',
    ...(authentication === 'basic' && {
      authorization: `Basic ${basicCredentials({ clientId, clientSecret })}`,
    }),
  };
  return { url: tokenUrl, headers, body: Buffer.from(form.toString()) };
}

/** The client's secret in each form in which it is sent, and so might be echoed. */
export function encodedClientSecrets(client: OAuth2Client): string[] {
  const { clientSecret } = client;
  const inForm = new URLSearchParams({ '': clientSecret }).toString().slice(1);
  return [clientSecret, inForm, encodeURIComponent(clientSecret), basicCredentials(client)];
}

function basicCredentials(client: Pick<OAuth2Client, 'clientId' | 'clientSecret'>): string {
  return btoa([client.clientId, client.clientSecret].map(encodeURIComponent).join(':'));
}

/** `hideSecrets` runs before the server's own words are cut, which could leave half a secret. */
export function readTokenResponse(
  { response, failure }: Exchange,
  hideSecrets: (text: string) => string,
): TokenResponse {
  if (failure || !response) return { kind: 'failed', cause: failure?.message ?? 'No response' };
  const { statusCode } = response;
  const fields = fieldsOf(response.body);
  const { access_token: value, error, error_description: description } = fields;

  if (statusCode < 300 && typeof value === 'string' && value !== '') {
    if (value.length <= MAX_TOKEN_LENGTH && /^[!-~]+$/.test(value)) {
      return { kind: 'token', value, lifetimeSeconds: lifetimeOf(fields.expires_in) };
    }
    return { kind: 'failed', cause: 'Its access_token cannot be sent in a header' };
  }

  const words = [error, description].filter((one) => typeof one === 'string').join(': ');
  const detail = hideSecrets(words).replace(/\s+/g, ' ').slice(0, MAX_DESCRIPTION_LENGTH);
  const status = `HTTP ${statusCode}${statusCode < 300 ? ' with no access_token' : ''}`;
  const isRejection = [400, 401, 403].includes(statusCode) && error !== 'invalid_scope';
  return {
    kind: isRejection ? 'client_rejected' : 'failed',
    cause: detail ? `${status} (${detail})` : status,
  };
}

function fieldsOf(body: Buffer): JsonObject {
  try {
    const parsed: unknown = JSON.parse(new TextDecoder().decode(body));
    return isJsonObject(parsed) ? parsed : {};
  } catch {
    return {};
  }
}

/** Some servers send it as a string, and some not at all. */
function lifetimeOf(expiresIn: unknown): number {
  const seconds = Number(expiresIn);
  return seconds > 0 ? Math.min(seconds, MAX_LIFETIME_SECONDS) : DEFAULT_LIFETIME_SECONDS;
}
