import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { createSecureContext } from 'node:tls';
import type { TlsCredentials } from '../../../platform/egress/exchange.js';
import { describe } from '../../../platform/egress/failure.js';
import { ApiError } from '../../../platform/http/api-error.js';

const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;
/** A handshake signs on the main thread, which a larger key would block for everyone. */
const MAX_KEY_BITS = 4096;

/** Takes a PEM whose line breaks were pasted as `\n`, or that is indented or has CRLF. */
export function normalizePem(text: string): string {
  const lines = text.split(/\r?\n|(?:\\r)?\\n/).map((line) => line.trim());
  return `${lines.filter(Boolean).join('\n')}\n`;
}

/** Throws a 400 unless a connection could be opened with these. */
export function checkTlsCredentials({ cert, key, ca }: TlsCredentials): void {
  if (ca) certificatesIn('ca', ca);
  if (!cert && !key) return;
  if (!cert || !key) throw ApiError.invalid('tls.cert and tls.key must be given together');
  if (!certificatesIn('cert', cert)[0].checkPrivateKey(privateKeyIn(key))) {
    throw ApiError.invalid('tls.key is not the key of the first certificate in tls.cert');
  }
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    throw ApiError.invalid(`tls.cert cannot be used: ${describe(error)}`);
  }
}

export function describeCertificate(cert: string) {
  const [{ subject, validTo }] = certificatesIn('cert', cert);
  // A certificate that is named only by its alternative names has no subject.
  const name = (subject as string | undefined)?.replaceAll('\n', ', ').slice(0, 255);
  return { subject: name ?? null, expiresAt: new Date(validTo).toISOString() };
}

function certificatesIn(field: string, pem: string): [X509Certificate, ...X509Certificate[]] {
  try {
    const [first = '', ...rest] = pem.match(CERTIFICATE) ?? [];
    return [new X509Certificate(first), ...rest.map((one) => new X509Certificate(one))];
  } catch {
    throw ApiError.invalid(`tls.${field} is not a certificate in PEM`, {
      hint: 'Send the text of the file, which has a line -----BEGIN CERTIFICATE-----.',
    });
  }
}

function privateKeyIn(pem: string): KeyObject {
  if (/^(-----BEGIN |Proc-Type: 4,)ENCRYPTED/m.test(pem)) {
    throw ApiError.invalid('tls.key has a passphrase', {
      hint: 'Remove it with: openssl pkey -in key.pem',
    });
  }
  let key: KeyObject;
  try {
    key = createPrivateKey(pem);
  } catch {
    throw ApiError.invalid('tls.key is not a private key in PEM');
  }
  const bits = key.asymmetricKeyDetails?.modulusLength ?? 0;
  if (bits <= MAX_KEY_BITS) return key;
  throw ApiError.invalid(`tls.key has ${bits} bits, and the limit is ${MAX_KEY_BITS}`);
}
