const BODY = '{"title": "Build failed on main", "priority": "high"}';

/** A shell command that creates a task. With a secret, it signs the request. */
export function curlFor(url: string, secret?: string): string {
  const curl = `curl '${url}' \\\n  -H 'Content-Type: application/json' \\\n`;
  if (!secret) return `${curl}  -d '${BODY}'`;
  return [
    `body='${BODY}'`,
    `signature=$(printf %s "$body" | openssl dgst -sha256 -hmac '${secret}' -r | cut -d' ' -f1)`,
    `${curl}  -H "X-OpenSpawn-Signature: $signature" \\\n  -d "$body"`,
  ].join('\n');
}
