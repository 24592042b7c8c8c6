import type { FastifyRequest } from 'fastify';

/** What a key reads of a request. */
export interface InboundMessage {
  /** After decompression. */
  body: Buffer;
  /** With names in lower case. */
  headers: Record<string, string>;
  query: Record<string, string>;
}

const CREDENTIAL_NAME =
  /auth(orization|entication)?\b|cookie|token|secret|passw|api.?key|signature/i;

export function messageOf({ headers, query }: FastifyRequest, body: Buffer): InboundMessage {
  return { body, headers: withoutCredentials(headers), query: withoutCredentials(query as object) };
}

/** The values can end up in a task, and a proxy may repeat the key's URL in a header. */
function withoutCredentials(fields: object): Record<string, string> {
  return Object.fromEntries(
    Object.entries(fields)
      .map(([name, value]) => [name, String(value)] as const)
      .filter(([name, value]) => !CREDENTIAL_NAME.test(name) && !value.includes('iwk_')),
  );
}
