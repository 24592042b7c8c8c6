import type { OpenAPIObject } from '@nestjs/swagger';
import { catalogue } from '../../events/catalogue/catalogue.js';
import { FORMAT_NAMES, formatNamed } from '../../outbound/formats/formats.js';
import { MESSAGE_MODELS, PreHookResponse } from '../../outbound/formats/message.dto.js';
import { HOPS_HEADER } from '../../platform/http/hops.js';
import { type Operation, operationsOf, reference, type Schema } from './document.js';

export const OUTGOING_MODELS = [...MESSAGE_MODELS, PreHookResponse];

const STANDARD_HEADERS = {
  'webhook-id': "The delivery's id, the same on every attempt. Use it to drop repeats.",
  'webhook-timestamp': "The attempt's time, in Unix seconds.",
  'webhook-signature': 'Standard Webhooks signatures, with spaces between them.',
};

const OUR_HEADERS = {
  [HOPS_HEADER]:
    'How many deliveries led to this one. Pass it on when you call back, to stop loops.',
  'hookwright-tenant-id': "The event's tenant, percent-encoded, if it has one.",
};

/** Describes what a webhook's URL receives, as a callback of the route that creates the webhook. */
export function addOutgoingRequests(document: OpenAPIObject): void {
  Object.assign(document.components?.schemas ?? {}, { BuiltInEvent: builtInEvent() });
  for (const { operation } of operationsOf(document)) {
    if (operation.operationId !== 'Webhooks_create') continue;
    operation.callbacks = { delivery: { '{$request.body#/url}': { post: delivery() } } };
  }
}

function delivery(): Operation {
  const bodies = ['BuiltInEvent', ...MESSAGE_MODELS.map(({ name }) => name)].map(reference);
  return {
    operationId: 'Receiver_receive',
    summary: 'Receive an event, or a pre-hook call',
    description:
      "The body is the envelope of the webhook's `format`, unless it has a `transform`. `slack` " +
      "and `discord` send those services' messages, and `passthrough` the original body.",
    parameters: [
      ...Object.entries(STANDARD_HEADERS).map(([name, text]) => header(name, text, true)),
      ...Object.entries(OUR_HEADERS).map(([name, text]) => header(name, text, false)),
      ...FORMAT_NAMES.flatMap((format) => {
        const { headers, signature } = formatNamed(format);
        const names = Object.keys(headers).concat(signature?.header ?? []);
        return names.map((name) => header(name, `In the \`${format}\` format.`, false));
      }),
    ],
    requestBody: { required: true, content: { 'application/json': { schema: { anyOf: bodies } } } },
    responses: {
      '2XX': {
        description: "Accepted. The body matters only in a pre-hook's response.",
        content: { 'application/json': { schema: reference(PreHookResponse.name) } },
      },
      '4XX': { description: "A failed attempt. The webhook's format says which are not retried." },
      '5XX': { description: 'A failed attempt, retried on the schedule or after `Retry-After`.' },
    },
  };
}

function header(name: string, description: string, required: boolean) {
  return { name, in: 'header' as const, description, required, schema: { type: 'string' } };
}

function builtInEvent(): Schema {
  return {
    description: 'A built-in event in the `standard` format. Its `type` decides its `data`.',
    oneOf: [...catalogue.keys()].map((name) => ({
      title: name,
      type: 'object',
      required: ['type', 'timestamp', 'data'],
      properties: {
        type: { type: 'string', enum: [name] },
        timestamp: { type: 'string', format: 'date-time' },
        data: reference(`Event.${name}`),
      },
    })),
  };
}
