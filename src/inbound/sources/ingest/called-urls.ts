import { headerOf, type RequestHeaders } from '../../../platform/signatures/scheme.js';

/**
 * The URLs that a sender may have called, for a signature that covers the URL. A forwarded header
 * needs no trust here: it only suggests a URL, which the signature must then prove.
 */
export function calledUrls(
  request: { headers: RequestHeaders; url: string },
  publicUrl: string | undefined,
): string[] {
  const first = (name: string) => headerOf(request, name)?.split(',')[0]?.trim();
  const host = first('x-forwarded-host') ?? first('host') ?? '';
  const mountPath = first('x-forwarded-prefix')?.replace(/\/$/, '') ?? '';
  const bases = [
    ...(publicUrl ? [publicUrl.replace(/\/$/, '')] : []),
    ...['https', 'http'].map((protocol) => `${protocol}://${host}${mountPath}`),
  ];
  return [...new Set(bases.flatMap(withAndWithoutPort))].map((base) => base + request.url);
}

/** Twilio signs some requests with the port and some without. */
function withAndWithoutPort(base: string): string[] {
  const [, origin, port, path] = /^(https?:\/\/[^/]*?)(:\d+)?(\/.*)?$/.exec(base) ?? [];
  const usualPort = base.startsWith('https:') ? ':443' : ':80';
  return [base, `${origin}${port ? '' : usualPort}${path ?? ''}`];
}
