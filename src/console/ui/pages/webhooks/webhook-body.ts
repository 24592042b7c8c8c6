import { Problem } from '../../api/problem.js';
import type { Schemas, Webhook } from '../../api/types.js';
import type { FormValues } from '../../components/form-values.js';

type Body = Schemas['CreateWebhookDto'];

/** What the form says. An empty policy field is left to the format. */
export function webhookBody(form: FormValues): Body {
  const hookType = form.text<Webhook['hookType']>('hookType');
  const disableAfter = form.number('disableAfterFailures');
  return {
    name: form.text('name'),
    url: form.text('url').trim(),
    events: form.list('events'),
    hookType,
    format: form.optional<Webhook['format']>('format'),
    secret: form.optional('secret'),
    signing: form.text<Webhook['signing']>('signing'),
    headers: form.headers('headers'),
    filter: form.optional('filter') ?? null,
    transform: form.optional('transform') ?? null,
    timeoutMs: form.number('timeoutMs') ?? null,
    disableAfterFailures: disableAfter === 0 ? null : disableAfter,
    successStatuses: form.list('successStatuses').map(statusIn),
    canBlock: form.flag('canBlock'),
    failMode: form.flag('failsClosed') ? 'closed' : 'open',
    ...(hookType === 'post' && {
      retrySchedule: scheduleIn(form.list('retrySchedule')),
      ordered: form.flag('ordered'),
      rateLimit: form.number('rateLimit') ?? null,
      maxConcurrency: form.number('maxConcurrency'),
      botUserId: form.optional('botUserId') ?? null,
    }),
  };
}

/** Sending an unchanged timeout or schedule back would stop it from following the format. */
export function changesTo(webhook: Webhook, body: Body): Partial<Body> {
  const isChanged = ([field, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(webhook[field as keyof Webhook]);
  return Object.fromEntries(Object.entries(body).filter(isChanged));
}

function statusIn(text: string): number {
  if (/^\d{3}$/.test(text)) return Number(text);
  throw new Problem(`The success status "${text}" is not an HTTP status code`);
}

function scheduleIn(waits: string[]): number[] | null {
  if (waits.length === 0) return null;
  if (waits.join().toLowerCase() === 'none') return [];
  const wrong = waits.find((wait) => Number.isNaN(Number(wait)));
  if (wrong) throw new Problem(`The retry "${wrong}" is not a number of seconds`);
  return waits.map(Number);
}
