import { withAccessToken } from './session.js';
import { type Call, send } from './transport.js';
import type { Answer, Input, Method, Path } from './types.js';

/** The API as the signed-in member, typed by route. A refusal throws a Problem. */
export const api = {
  get: caller('get'),
  post: caller('post'),
  patch: caller('patch'),
  delete: caller('delete'),
};

export function request<T>(method: Method, route: string, call: Call = {}): Promise<T> {
  return withAccessToken((token) => send(method, route, call, token)) as Promise<T>;
}

function caller<M extends Method>(method: M) {
  return <P extends Path<M>>(route: P, input?: Input<M, P>) =>
    request<Answer<M, P>>(method, route, input);
}
