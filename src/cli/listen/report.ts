import type { IncomingHttpHeaders } from 'node:http';
import { styleText } from 'node:util';
import { parse, stringify } from 'lossless-json';
import type { SignatureCheck, VerifiedRequest } from '../../outbound/formats/verify-request.js';
import type { Reply } from './reply.js';

export interface Received extends VerifiedRequest {
  receivedAt: Date;
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
  reply: Reply;
}

/** Characters that move the cursor, start an escape sequence or reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** A sender's text with whatever a terminal would act on spelled out, in JSON's notation. */
function escapeControls(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function asJsonLine(received: Received): string {
  return escapeControls(JSON.stringify(received));
}

export function asText(received: Received, show: { headers?: boolean }): string {
  const { receivedAt, method, path, event, format, signatures, reply } = received;
  const headline = [
    paint('dim', receivedAt.toTimeString().slice(0, 8)),
    event && paint('bold', escapeControls(event)),
    escapeControls(`${method} ${path}`),
    format && `(${format})`,
    paint(reply.status < 300 ? 'green' : 'red', `→ ${reply.status}`),
    'reason' in reply.body && paint('red', 'denied'),
  ];
  const details = [
    ...(signatures.length > 0
      ? signatures.map(signatureLine)
      : [paint('yellow', '? no signature')]),
    ...Object.entries(show.headers ? received.headers : {}).map(([name, value]) =>
      paint('dim', escapeControls(`${name}: ${String(value)}`)),
    ),
    ...indented(received.body).split(/\r?\n/).map(escapeControls),
  ];
  return `${[headline.filter(Boolean).join(' '), ...details].join('\n  ')}\n`;
}

function signatureLine({ header, valid }: SignatureCheck): string {
  if (valid === undefined) return paint('yellow', `? ${header} not checked: no key for it`);
  return valid ? paint('green', `✓ ${header} verified`) : paint('red', `✗ ${header} is wrong`);
}

function indented(body: string): string {
  try {
    return stringify(parse(body), null, 2) ?? body;
  } catch {
    return body;
  }
}

function paint(style: Parameters<typeof styleText>[0], text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}
