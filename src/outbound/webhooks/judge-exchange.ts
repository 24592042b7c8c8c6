import type { Exchange } from '../../platform/egress/exchange.js';
import type { StatusVerdict } from '../formats/format.js';
import type { Destination } from './destination.js';

export interface Judgement {
  verdict: StatusVerdict;
  /** Null if the receiver accepted the request. */
  error: string | null;
}

/** Once a status has arrived it decides, whatever is wrong with the rest of the response. */
export function judgeExchange(to: Destination, { response, failure }: Exchange): Judgement {
  if (!response) return { verdict: 'retry', error: failure?.message ?? 'No response' };

  const { statusCode, body } = response;
  const verdict = to.webhook.policy.successStatuses?.includes(statusCode)
    ? 'accepted'
    : (to.format.judgeError?.(statusCode, body) ?? to.format.judge(statusCode));
  if (verdict === 'accepted') return { verdict, error: null };
  return { verdict, error: describe(statusCode) + (failure ? `. ${failure.message}` : '') };
}

function describe(statusCode: number): string {
  const status = `HTTP ${statusCode}`;
  const advice = `If it means success here, add ${statusCode} to successStatuses`;
  if (statusCode < 300) return `${status}, which this format does not count as success. ${advice}`;
  if (statusCode >= 400) return status;
  // The other redirects ask for the request to be sent elsewhere, so it was not processed.
  const mayBeSuccess = statusCode === 302 || statusCode === 303;
  return `${status}: redirects are not followed${mayBeSuccess ? `. ${advice}` : ''}`;
}
