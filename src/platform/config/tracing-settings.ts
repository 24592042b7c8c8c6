import type { Environment } from './environment-reader.js';

const PROTOCOLS = ['http/protobuf', 'http/json'] as const;
export type OtlpProtocol = (typeof PROTOCOLS)[number];

/** A platform may set these for all of its programs, so a `problem` does not stop the start. */
export type TracingSettings = { protocol: OtlpProtocol } | { problem: string } | undefined;

/** Undefined if tracing is off. The SDK reads the other `OTEL_*` variables itself. */
export function readTracing(env: Environment): TracingSettings {
  const word = (name: string) => env[name]?.trim().toLowerCase() || undefined;
  const otlp = (name: string) =>
    word(`OTEL_EXPORTER_OTLP_TRACES_${name}`) ?? word(`OTEL_EXPORTER_OTLP_${name}`);

  const endpoint = otlp('ENDPOINT');
  const exporters = word('OTEL_TRACES_EXPORTER') ?? (endpoint ? 'otlp' : 'none');
  if (word('OTEL_SDK_DISABLED') === 'true' || exporters === 'none') return undefined;
  if (!exporters.split(/\s*,\s*/).includes('otlp')) {
    return { problem: 'OTEL_TRACES_EXPORTER must be otlp' };
  }
  if (endpoint && !(/^https?:\/\//.test(endpoint) && URL.canParse(endpoint))) {
    return { problem: 'the OTLP endpoint must be a URL such as http://collector:4318' };
  }
  const protocol = PROTOCOLS.find((one) => one === (otlp('PROTOCOL') ?? 'http/protobuf'));
  return protocol
    ? { protocol }
    : { problem: `the OTLP protocol must be ${PROTOCOLS.join(' or ')}` };
}
