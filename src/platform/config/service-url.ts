export interface ServiceUrl {
  scheme: string;
  user: string | undefined;
  password: string | undefined;
  /** Decoded, and an IPv6 address has no brackets. */
  host: string | undefined;
  port: number | undefined;
  /** Without its slashes. */
  path: string | undefined;
  query: URLSearchParams;
}

const AFTER_CREDENTIALS = String.raw`(\[[^\]]+\]|[^:/?#@,\s]*)(?::(\d{1,5}))?(?:/([^/?#:]*)/?)?(?:\?([\w.-]+=.*)?)?$`;
const STANDARD = new RegExp(String.raw`^(\w+)://(?:([^/?#]*)@)?${AFTER_CREDENTIALS}`);
const UNESCAPED_PASSWORD = new RegExp(String.raw`^(\w+)://(.*?)@${AFTER_CREDENTIALS}`);

/**
 * Reads the URL of a database. Unlike `URL`, it takes a password pasted without percent-encoding,
 * and credentials with no host, as a socket's URL has.
 */
export function parseServiceUrl(text: string): ServiceUrl | undefined {
  const match = STANDARD.exec(text) ?? UNESCAPED_PASSWORD.exec(text);
  if (!match) return undefined;
  const [, scheme = '', credentials = '', host, port, path, query] = match;
  if (Number(port) > 65_535) return undefined;
  const [user, ...password] = credentials.split(':');
  return {
    scheme: scheme.toLowerCase(),
    user: decode(user),
    password: decode(password.join(':')),
    host: decode(host?.replace(/^\[(.*)\]$/, '$1')),
    port: port ? Number(port) : undefined,
    path: decode(path),
    query: new URLSearchParams(query),
  };
}

/** Where a URL points, for a message. It holds no credentials. */
export function addressOf(text: string): string {
  const url = parseServiceUrl(text);
  const host = url?.query.get('host') ?? url?.host ?? 'localhost';
  const port = url?.query.get('port') ?? url?.port;
  return port ? `${host.includes(':') ? `[${host}]` : host}:${port}` : host;
}

/** A `%` that starts no escape stands for itself. */
function decode(text: string | undefined): string | undefined {
  if (!text) return undefined;
  try {
    return decodeURIComponent(text);
  } catch {
    return text.replace(/%[2-7]\d/g, decodeURIComponent);
  }
}
