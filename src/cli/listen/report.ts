import type { IncomingHttpHeaders } from 'node:http';
import { parse, stringify } from 'lossless-json';
import type { SignatureCheck, VerifiedRequest } from '../../outbound/formats/verify-request.js';
import { escapeControls, paint } from '../terminal.js';
import type { Reply } from './reply.js';

export interface Received extends VerifiedRequest {
  receivedAt: Date;
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
  reply: Reply;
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
