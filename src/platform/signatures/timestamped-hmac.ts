import { hmac, sameSignature } from './hmac.js';
import { headerOf, isTimestamp, type Scheme, validIf } from './scheme.js';

interface Dialect {
  timeKey: string;
  digestKey: string;
  /** Between the header's fields. */
  separator: string;
  /** Between the time and the body, in what is signed. */
  joiner: string;
}

/** `t=<time>,v1=<digest>`. OpenTrain signs this way too. */
export const stripe = timestampedHmac({
  timeKey: 't',
  digestKey: 'v1',
  separator: ',',
  joiner: '.',
});

/** `ts=<time>;h1=<digest>` */
export const paddle = timestampedHmac({
  timeKey: 'ts',
  digestKey: 'h1',
  separator: ';',
  joiner: ':',
});

/** One header that holds the time, and for each secret a hex HMAC of the time and the body. */
function timestampedHmac({ timeKey, digestKey, separator, joiner }: Dialect): Scheme {
  return {
    sign({ header }, { body }, secrets, unixSeconds) {
      const digests = secrets.map(
        (secret) => `${digestKey}=${hmac(secret, unixSeconds + joiner, body, 'hex')}`,
      );
      return { [header]: [`${timeKey}=${unixSeconds}`, ...digests].join(separator) };
    },

    verify({ header }, request, secret) {
      const fields = (headerOf(request, header) ?? '').split(separator);
      const [time] = valuesOf(fields, timeKey);
      const digests = valuesOf(fields, digestKey);
      if (!isTimestamp(time) || digests.length === 0) {
        const expected = `${timeKey}=<Unix time>${separator}${digestKey}=<hex digest>`;
        return { result: 'malformed', expected };
      }
      const digest = hmac(secret, time + joiner, request.body, 'hex');
      const matches = digests.some((given) => sameSignature(given, digest));
      return validIf(matches, time);
    },
  };
}

function valuesOf(fields: string[], key: string): string[] {
  return fields
    .map((field) => field.trim())
    .filter((field) => field.startsWith(`${key}=`))
    .map((field) => field.slice(key.length + 1));
}
