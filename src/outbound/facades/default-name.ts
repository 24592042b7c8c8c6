/** A name for a webhook whose API has none. Only the host is used: the rest may hold a secret. */
export function defaultName(url: string): string {
  return (URL.canParse(url) ? new URL(url).host.slice(0, 255) : '') || 'Webhook';
}
