import { LRUCache } from 'lru-cache';
import {
  compileRequestExpression,
  ExpressionError,
  type RequestInput,
} from '../../../platform/expressions/expression.js';
import type { Json } from '../../../platform/json/json.js';
import { headerOf } from '../../../platform/signatures/scheme.js';
import { headersMatching } from '../ingest/provider-headers.js';
import { asText, textAt } from './fields.js';
import type { EventIdentity, ProviderOptions, VerifiedRequest } from './provider.js';

const NOT_THE_SENDERS = [
  // They describe one connection.
  '^(accept|connection|content-|expect|host|http2-|keep-alive|te$|trailer|transfer-|upgrade)',
  // Proxies and Hookwright add them.
  '^(cdn-|cf-|forwarded|hookwright-|proxy-|trace(parent|state)|via|x-(amzn|envoy|forwarded|original|real))',
  // They may hold a credential.
  'auth(?!or\\b)|cookie|jwt|passw|secret|session|signature|token|(?<!(event|idempotency)-)key',
];
const HEADERS = new RegExp(`^(?!.*(?:${NOT_THE_SENDERS.join('|')}))`);

const expressions = new LRUCache<string, (input: RequestInput) => Json>({
  max: 1000,
  memoMethod: (source) => compileRequestExpression(source),
});

/** What the providers for unknown senders share. */
export const generic = { headers: HEADERS, identify };

function identify(request: VerifiedRequest, options: ProviderOptions): EventIdentity {
  const { data } = request;
  const warnings: string[] = [];
  const evaluate = (name: 'type' | 'id', source: string) => {
    try {
      return asText(expressions.memo(source)(inputOf(request, options)));
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      warnings.push(`options.${name} failed: ${error.message}`);
      return undefined;
    }
  };
  const type = options.type
    ? evaluate('type', options.type)
    : (textAt(data, 'type') ?? textAt(data, 'event'));
  const id = options.id ? evaluate('id', options.id) : headerOf(request, 'Idempotency-Key');
  return { type: [type], id, warning: warnings.join('; ') || undefined };
}

function inputOf(request: VerifiedRequest, { header }: ProviderOptions): RequestInput {
  return {
    body: request.data,
    headers: headersMatching(request, HEADERS, header ? [header] : []),
    query: Object.fromEntries(new URLSearchParams(request.queryString)),
  };
}
