import type { FastifyReply } from 'fastify';
import { type Idempotency, idempotencyKey } from '../platform/idempotency/idempotency.js';
import { stringifyJson } from '../platform/json/json.js';

/** Runs `work` unless its member or tenant has sent the request's Idempotency-Key before. */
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
  const { workspaceId, portal } = caller;
  const owner = caller.actor ? caller.actor.id : `tenant ${workspaceId} ${caller.portal.tenantId}`;
  const tenantOf = (response: unknown) => {
    const tenantId = portal?.tenantId ?? (response as { tenantId?: string | null })?.tenantId;
    return tenantId ? { workspaceId, tenantId } : undefined;
  };
  const request = { owner, key, content, tenantOf };
  const { response, replayed } = await idempotency.once(request, (claim) => {
    caller.idempotency = claim;
    return work();
  });
  if (replayed) reply.header('idempotent-replayed', 'true');
  return response;
}
