import { plainColumns, textArray } from '../../../platform/database/statement.js';
import type { Attempt } from '../../webhooks/webhook-caller.js';

/** The columns of an attempt, as `unnest` gives them and `delivery_attempts` takes them. */
export const ATTEMPT_COLUMNS = `
  attempted_at, duration_ms, url, request_headers, request_body, response_status, response_body,
  error`;

/** The first parameters of a statement that stores attempts. */
export const ATTEMPT_ARRAYS = `
  $1::timestamptz[], $2::integer[], $3::text[], $4::text[], $5::text[], $6::integer[], $7::text[],
  $8::text[]`;

export function attemptArrays(attempts: Attempt[]): unknown[] {
  return [
    ...plainColumns(
      attempts,
      ({ at }) => at,
      ({ durationMs }) => durationMs,
    ),
    textArray(attempts.map(({ url }) => url)),
    textArray(attempts.map(({ request }) => JSON.stringify(request?.headers ?? {}))),
    textArray(attempts.map(({ request }) => request?.body)),
    attempts.map(({ responseStatus }) => responseStatus),
    textArray(attempts.map(({ responseBody }) => responseBody)),
    textArray(attempts.map(({ error }) => error)),
  ];
}
