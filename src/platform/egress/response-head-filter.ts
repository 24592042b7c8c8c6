import type { Socket } from 'node:net';

export const MAX_HEAD_BYTES = 64 * 1024;
/** Each chunk has the whole head searched again, so one that is sent in more is not repaired. */
const MAX_CHUNKS = 256;

const STATUS_LINE = /^\s*HTTP\/\d(?:\.\d)? +([1-9]\d\d)\s/i;
const HEAD_END = /\n\r?\n/;
const WELL_FORMED =
  /^HTTP\/1\.[01] \d{3} [ -~]*\r\n(?:[\w!#$%&'*+.^`|~-]+:[\t -~\x80-\xff]*\r\n)*\r\n$/;
const FRAMING = /\n(?:content-length|transfer-encoding):[^\r]*/gi;
const PLAIN_FRAMING = /^\n(?:content-length: \d{1,15}|transfer-encoding: chunked)$/i;
const HEADER = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:(.*)$/s;
const CONTROLS = /[^\t -~\x80-\xff]/g;

/**
 * Repairs the status line and headers of each response on a socket, before undici parses them.
 * Undici drops the connection on a `100 Continue` or a malformed header, and has no lenient mode.
 * The event that the receiver accepted would then be sent again.
 */
export class ResponseHeadFilter {
  /** Of the current response. It is known even if the headers never end. */
  statusCode: number | undefined;
  /** The bytes of an incomplete head, as Latin-1. Undefined once the body has started. */
  private pending: string | undefined = '';
  private chunks = 0;

  constructor(socket: Socket) {
    // A socket passes everything that it reads to its own `push`.
    const push = socket.push.bind(socket);
    socket.push = (chunk: Buffer | null) => {
      const filtered = chunk && this.filter(chunk);
      return filtered === undefined || push(filtered);
    };
  }

  /** Call it before each request. */
  reset(): void {
    this.statusCode = undefined;
    this.pending = '';
    this.chunks = 0;
  }

  /** Returns nothing until a final response's head is complete, or cannot become one. */
  private filter(chunk: Buffer): Buffer | undefined {
    if (this.pending === undefined) return chunk;
    let text = this.pending + chunk.toString('latin1');
    for (;;) {
      const status = Number(STATUS_LINE.exec(text)?.[1]);
      if (status >= 200) this.statusCode = status;
      const end = status ? HEAD_END.exec(text) : null;
      if (!end) return this.wait(text, status);

      const length = end.index + end[0].length;
      const head = text.slice(0, length);
      if (status < 200) {
        text = text.slice(length);
        this.chunks = 0;
        continue;
      }
      this.pending = undefined;
      if (!isWellFormed(head, status)) text = repaired(head, status) + text.slice(length);
      else if (text.length === chunk.length) return chunk;
      return Buffer.from(text, 'latin1');
    }
  }

  private wait(text: string, status: number): Buffer | undefined {
    const mayBeHttp = status || 'HTTP/'.startsWith(text.trimStart().slice(0, 5).toUpperCase());
    const waits = mayBeHttp && text.length <= MAX_HEAD_BYTES && ++this.chunks <= MAX_CHUNKS;
    this.pending = waits ? text : undefined;
    return waits ? undefined : Buffer.from(text, 'latin1');
  }
}

function isWellFormed(head: string, status: number): boolean {
  if (!WELL_FORMED.test(head)) return false;
  const framing = head.match(FRAMING) ?? [];
  if (framing.length > (hasBody(status) ? 1 : 0)) return isEmptyLength(framing);
  return framing.every((line) => PLAIN_FRAMING.test(line));
}

/** Many servers send this with a 204, and it does no harm. */
function isEmptyLength(framing: string[]): boolean {
  return framing.join().toLowerCase() === '\ncontent-length: 0';
}

/** It also closes the connection, since what this server sends next cannot be trusted. */
function repaired(head: string, status: number): string {
  const lines = head.trim().split(/\n(?![ \t])/);
  const kept: string[] = [];
  let framing: string | undefined;
  for (const line of lines.slice(1)) {
    const [, name, raw = ''] = HEADER.exec(line) ?? [];
    const value = raw.replace(CONTROLS, '').trim();
    switch (name?.toLowerCase()) {
      case 'transfer-encoding':
        if (/\bchunked\b/i.test(value)) framing = 'transfer-encoding: chunked';
        break;
      case 'content-length':
        if (/^\d{1,15}\b/.test(value)) framing ??= `content-length: ${parseInt(value, 10)}`;
        break;
      case 'connection':
      case undefined:
        break;
      default:
        kept.push(`${name}: ${value}`);
    }
  }
  if (framing && hasBody(status)) kept.push(framing);
  return [`HTTP/1.1 ${status} `, ...kept, 'connection: close', '\r\n'].join('\r\n');
}

function hasBody(status: number): boolean {
  return status !== 204 && status !== 304;
}
