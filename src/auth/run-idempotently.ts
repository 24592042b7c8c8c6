import type { FastifyReply } from 'fastify';
import { type Idempotency, idempotencyKey } from '../platform/idempotency/idempotency.js';
import { stringifyJson } from '../platform/json/json.js';

/** Runs `work` unless its member has sent the request's Idempotency-Key before. */
export async function runIdempotently<Response>(
  idempotency: Idempotency,
  reply: FastifyReply,
  work: () => Promise<Response>,
): Promise<Response> {
  const { caller, url, body } = reply.request;
  const key = idempotencyKey(reply.request);
  if (key === undefined || !caller) return work();

  // A token with other scopes must not be handed a response that it could not have got itself.
  const content = `${url}\n${caller.scopes.join()}\n${stringifyJson(body)}`;
  const request = { owner: caller.actor.id, key, content };
  const { response, replayed } = await idempotency.once(request, (claim) => {
    caller.idempotency = claim;
    return work();
  });
  if (replayed) reply.header('idempotent-replayed', 'true');
  return response;
}
