const SECONDS = /^\d+(\.\d+)?$/;
/** All three forms of an HTTP date start with the day's name. `Date.parse` alone takes "-1". */
const HTTP_DATE = /^(Mon|Tue|Wed|Thu|Fri|Sat|Sun)/;

/** Reads a Retry-After header, which holds either seconds or a date. */
export function retryAfterHeaderMs(header: string | undefined, now: Date): number | undefined {
  const value = header?.trim() ?? '';
  if (SECONDS.test(value)) return secondsToMs(Number(value));
  if (!HTTP_DATE.test(value)) return undefined;
  // The oldest form names no zone, and means GMT.
  const time = Date.parse(/(GMT|UTC|[+-]\d{4})$/.test(value) ? value : `${value} GMT`);
  return Number.isNaN(time) ? undefined : Math.max(0, time - now.getTime());
}

export function secondsToMs(seconds: number): number {
  return Math.min(Math.ceil(seconds * 1000), Number.MAX_SAFE_INTEGER);
}
