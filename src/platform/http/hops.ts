import type { FastifyRequest } from 'fastify';
import { ApiError } from './api-error.js';

/** Every request that we send counts, in this header, the ones of ours that led to it. */
export const HOPS_HEADER = 'hookwright-hops';
const MAX_HOPS = 4;

/** Reads the count, and refuses a request that has been round too often to be anything but a loop. */
export function hopsOf({ headers }: FastifyRequest): number {
  const hops = Math.max(0, Math.trunc(Number(headers[HOPS_HEADER])) || 0);
  if (hops <= MAX_HOPS) return hops;
  throw new ApiError(
    400,
    'loop_detected',
    `This request is the result of more than ${MAX_HOPS} webhook deliveries in a row`,
    { hint: 'A webhook points back at Hookwright, and causes the event that it subscribes to.' },
  );
}
