import { parseJson, stringifyJson } from '../../../platform/json/json.js';
import { Problem } from './problem.js';
import type { Method, Schemas } from './types.js';

export const API_URL = `${location.origin}/api/v1`;

export interface Call {
  path?: Record<string, string>;
  query?: Record<string, string | number | boolean | string[] | undefined>;
  body?: unknown;
  idempotencyKey?: string;
}

/** One request to the API. Numbers keep all their digits in both directions. */
export async function send(method: Method, route: string, call: Call, token?: string) {
  const response = await fetch(urlOf(route, call), {
    method: method.toUpperCase(),
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(call.idempotencyKey && { 'idempotency-key': call.idempotencyKey }),
      ...(call.body !== undefined && { 'content-type': 'application/json' }),
    },
    body: call.body === undefined ? undefined : stringifyJson(call.body),
  }).catch(() => {
    throw new Problem('Hookwright is not answering', 'Check that it runs, and your connection.');
  });

  const isJson = response.headers.get('content-type')?.includes('json');
  const answer: unknown = isJson ? parseJson(await response.text()) : undefined;
  if (response.ok) return answer;

  const { message, hint } = (answer ?? {}) as Partial<Schemas['ErrorView']>;
  throw new Problem(message ?? `The server answered ${response.status}`, hint, response.status);
}

function urlOf(route: string, { path = {}, query = {} }: Call): URL {
  const filled = route.replace(/{(\w+)}/g, (_, name: string) => encodeURIComponent(path[name]!));
  const url = new URL(API_URL + filled);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined && value !== '') url.searchParams.set(name, String(value));
  }
  return url;
}
