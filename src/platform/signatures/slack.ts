import { hmac, sameSignature } from './hmac.js';
import { headerOf, isTimestamp, type Scheme, validIf } from './scheme.js';

export const TIMESTAMP_HEADER = 'X-Slack-Request-Timestamp';

/** `v0=<digest>`, with the time in a header of its own. Zoom signs this way too. */
export const slack: Scheme = {
  sign: ({ header, timestampHeader = TIMESTAMP_HEADER }, { body }, [secret], unixSeconds) => ({
    [timestampHeader]: String(unixSeconds),
    [header]: v0(secret, String(unixSeconds), body),
  }),

  verify({ header, timestampHeader = TIMESTAMP_HEADER }, request, secret) {
    const value = headerOf(request, header) ?? '';
    const time = headerOf(request, timestampHeader);
    if (!value.startsWith('v0=') || !isTimestamp(time)) {
      const expected = `v0=<hex digest>, sent with a Unix time in ${timestampHeader}`;
      return { result: 'malformed', expected };
    }
    return validIf(sameSignature(value, v0(secret, time, request.body)), time);
  },
};

function v0(secret: string, time: string, body: Buffer): string {
  return `v0=${hmac(secret, `v0:${time}:`, body, 'hex')}`;
}
