import { type Dispatcher, request } from 'undici';
import type { EventView } from '../../events/feed/feed.dto.js';
import type { RawEventView } from '../../inbound/sources/raw-event.dto.js';
import { bodyFields } from '../../outbound/formats/body-fields.js';

/** A stream has a heartbeat every 15 s, so one that is silent this long is dead. */
const SILENCE_MS = 45_000;

export type StreamedEvent = Pick<EventView, 'id' | 'type' | 'origin' | 'sourceId' | 'tenantId'>;

/** `position` is where to resume once `event` has been handled. A heartbeat has neither. */
export interface StreamMessage {
  position?: string;
  event?: StreamedEvent;
}

/** The server understood a request and refused it, so repeating it is of no use. */
export class Refusal extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

/** The parts of a server's API that forwarding reads. */
export class ServerClient {
  private readonly api: string;

  constructor(
    server: string,
    private readonly token: string,
    private readonly signal: AbortSignal,
  ) {
    this.api = `${server.replace(/(\/api\/v1)?\/*$/, '')}/api/v1`;
  }

  async *stream(query: Record<string, string | undefined>): AsyncGenerator<StreamMessage> {
    const body = await this.get('/events/stream', query);
    try {
      const fields = new Map<string, string>();
      for await (const line of linesOf(body)) {
        const colon = line.indexOf(':');
        fields.set(line.slice(0, colon), line.slice(colon + 1).trimStart());
        if (line !== '') continue;
        // A named message, such as a position, is not an event.
        const data = fields.has('event') ? undefined : fields.get('data');
        const event = data ? (JSON.parse(data) as StreamedEvent) : undefined;
        yield { position: fields.get('id'), event };
        fields.clear();
      }
    } finally {
      body.on('error', () => {}).destroy();
    }
  }

  async rawEvent(id: string): Promise<RawEventView> {
    return (await (await this.get(`/events/${id}/raw`)).json()) as RawEventView;
  }

  async checkSource(id: string): Promise<void> {
    await (await this.get(`/sources/${encodeURIComponent(id)}`)).dump();
  }

  private async get(path: string, query: Record<string, string | undefined> = {}) {
    const { statusCode, body } = await request(this.api + path, {
      query: Object.fromEntries(Object.entries(query).filter(([, value]) => value !== undefined)),
      headers: { authorization: `Bearer ${this.token}` },
      headersTimeout: SILENCE_MS,
      bodyTimeout: SILENCE_MS,
      signal: this.signal,
    });
    if (statusCode === 200) return body;
    const { message } = bodyFields(Buffer.from(await body.arrayBuffer()));
    const reason = typeof message === 'string' ? message : `HTTP ${statusCode}`;
    throw statusCode < 500 && statusCode !== 429
      ? new Refusal(statusCode, reason)
      : new Error(reason);
  }
}

/** Reads no faster than its consumer, so the backlog stays on the server. A cut line is dropped. */
async function* linesOf(body: Dispatcher.ResponseData['body']): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const chunk of body as AsyncIterable<Buffer>) {
    const lines = decoder.decode(chunk, { stream: true }).split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    yield* lines;
  }
}
