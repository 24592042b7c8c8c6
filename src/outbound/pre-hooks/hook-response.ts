import { storableText } from '../../platform/database/storable.js';
import { isJsonObject } from '../../platform/json/json.js';

const LONGEST_REASON = 1000;

export type HookResponse = { allow: boolean; reason?: string } | { unreadable: string };

/** Reads the body of a pre-hook's successful response. Only a real `false` is a denial. */
export function readHookResponse(body: Buffer): HookResponse {
  let response: unknown;
  try {
    response = JSON.parse(new TextDecoder().decode(body));
  } catch {
    return { unreadable: body.length === 0 ? 'The answer is empty' : 'The answer is not JSON' };
  }
  if (!isJsonObject(response) || typeof response.allow !== 'boolean') {
    return { unreadable: 'The answer has no "allow" that is true or false' };
  }
  const { allow, reason } = response;
  if (typeof reason !== 'string' || reason.trim() === '') return { allow };
  return { allow, reason: storableText(reason.slice(0, LONGEST_REASON)) };
}
