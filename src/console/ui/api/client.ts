import { withAccessToken } from './session.js';
import { type RequestParts, send } from './transport.js';
import type { Output, Input, Method, Path } from './types.js';

/** The API as the signed-in member, typed by route. An error response throws a Problem. */
export const api = {
  get: requester('get'),
  post: requester('post'),
  patch: requester('patch'),
  delete: requester('delete'),
};

export function request<T>(method: Method, route: string, parts: RequestParts = {}): Promise<T> {
  return withAccessToken((token) => send(method, route, parts, token)) as Promise<T>;
}

function requester<M extends Method>(method: M) {
  return <P extends Path<M>>(route: P, input?: Input<M, P>) =>
    request<Output<M, P>>(method, route, input);
}
