import type { Attempt } from '../../webhooks/webhook-caller.js';
import { type BodyParts, type StoredBody, storedBody } from './body-template.js';

/** An attempt as the log keeps it, which no longer holds the bytes of its request. */
export interface LoggedAttempt extends Omit<Attempt, 'request'> {
  requestHeaders: Record<string, string>;
  /** Null if nothing could be sent. */
  body: StoredBody | null;
}

/** Without `parts`, as for a call whose event is not stored, the body is kept whole. */
export function loggedAttempt(
  { request, ...attempt }: Attempt,
  parts?: Required<BodyParts>,
): LoggedAttempt {
  return {
    requestHeaders: request?.headers ?? {},
    body: request && storedBody(request.body, parts),
    ...attempt,
  };
}
