// schema.d.ts is generated from the OpenAPI document by `npm run console:types`.
import type { components, paths } from './schema.js';

export type Schemas = components['schemas'];
export type Scope = Schemas['CallerView']['scopes'][number];
export type Webhook = Schemas['WebhookView'];
export type Delivery = Schemas['DeliveryView'];
export type LoggedEvent = Schemas['EventView'];
export type Proposal = Schemas['ProposalView'];
export type Tenant = Schemas['TenantView'];
export type Task = Schemas['TaskView'];

export type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

export type Path<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends object ? P : never;
}[keyof paths];

export type Input<M extends Method, P extends keyof paths> = Parameters<paths[P][M]> &
  Body<paths[P][M]>;

export type Output<M extends Method, P extends keyof paths> = Success<paths[P][M]>;

/** The routes that return a page of a list. */
export type ListPath = {
  [P in Path<'get'>]: Output<'get', P> extends { data: unknown[] } ? P : never;
}[Path<'get'>];

export type Item<P extends ListPath> = Output<'get', P> extends { data: (infer T)[] } ? T : never;

type Parameters<Operation> = Operation extends { parameters: infer All }
  ? Pick<All, keyof All & ('path' | 'query')>
  : never;

type Body<Operation> = Operation extends { requestBody?: Json<infer T> } ? { body?: T } : unknown;

type Success<Operation> = Operation extends { responses: infer All }
  ? All[keyof All & (200 | 201 | 202 | 204)] extends Json<infer T>
    ? T
    : undefined
  : never;

interface Json<T> {
  content: { 'application/json': T };
}
