import type { ExchangeFailure } from './exchange.js';
import { RefusedTarget } from './target.js';

export const TLS_FAILURE = 'TLS handshake failed';

/** A failure whose message is already fit for the delivery log. */
export class EgressError extends Error {}

export class UnresolvedName extends EgressError {
  constructor(name: string, cause: unknown) {
    super(`Could not resolve ${name} (${codeOf(cause) || 'no addresses'})`, { cause });
  }
}

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'Connection refused',
  ECONNRESET: 'Connection reset',
  EPIPE: 'Connection closed while the request was being sent',
  EHOSTUNREACH: 'Host unreachable',
  ENETUNREACH: 'Network unreachable',
  ETIMEDOUT: 'Connection timed out',
  ERR_SSL_TLSV13_ALERT_CERTIFICATE_REQUIRED: 'The server requires a client certificate',
  ERR_SSL_TLSV1_ALERT_UNKNOWN_CA: 'The server does not trust the client certificate',
  ERR_SSL_SSLV3_ALERT_CERTIFICATE_EXPIRED: 'The client certificate has expired',
  ERR_SSL_WRONG_VERSION_NUMBER: 'The server does not speak TLS on this port',
  UND_ERR_HEADERS_OVERFLOW: 'The response headers are too large',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'Connection closed before the response was complete',
};

export function failureOf(error: unknown): ExchangeFailure {
  if (!(error instanceof RefusedTarget)) return { kind: 'network', message: describe(error) };
  const message = error.hint ? `${error.message}. ${error.hint}` : error.message;
  return { kind: 'refused_target', message };
}

export function describe(error: unknown): string {
  const { message = String(error), reason } = error as { message?: string; reason?: string };
  const code = codeOf(error);
  if (error instanceof EgressError) return message;
  if (isClosedByPeer(error)) return 'Connection closed before the response was complete';
  // OpenSSL's `message` is a dump of its error stack, and a certificate can list any text.
  const cause = (CAUSES[code] ?? reason ?? message).replace(/\p{Cc}+/gu, ' ').slice(0, 300);
  return code && !code.startsWith('UND_') ? `${cause} (${code})` : cause;
}

export function isConnectionLost(error: unknown): boolean {
  return ['ECONNRESET', 'EPIPE'].includes(codeOf(error)) || isClosedByPeer(error);
}

function isClosedByPeer(error: unknown): boolean {
  return codeOf(error) === 'UND_ERR_SOCKET' && (error as Error).message.endsWith('closed');
}

function codeOf(error: unknown): string {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : '';
}
