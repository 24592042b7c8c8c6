import { expect, it } from '@jest/globals';
import { readTracing } from './tracing-settings.js';

const ON = { OTEL_EXPORTER_OTLP_ENDPOINT: 'http://collector:4318' };
const problem = (text) => ({ problem: expect.stringContaining(text) });

it.each([
  [{}, undefined],
  [{ OTEL_SERVICE_NAME: 'hooks', OTEL_EXPORTER_OTLP_ENDPOINT: '' }, undefined],
  [ON, { protocol: 'http/protobuf' }],
  [{ OTEL_TRACES_EXPORTER: 'console, otlp' }, { protocol: 'http/protobuf' }],
  [
    { ...ON, OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc', OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'http/json' },
    { protocol: 'http/json' },
  ],
  [{ ...ON, OTEL_SDK_DISABLED: 'TRUE' }, undefined],
  [{ ...ON, OTEL_TRACES_EXPORTER: 'none' }, undefined],
  [{ ...ON, OTEL_TRACES_EXPORTER: 'zipkin' }, problem('must be otlp')],
  [{ ...ON, OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }, problem('http/protobuf or http/json')],
  [{ OTEL_EXPORTER_OTLP_ENDPOINT: 'collector:4317' }, problem('must be a URL')],
])('reads %j', (env, expected) => {
  expect(readTracing(env)).toEqual(expected);
});
