import type { SizedDraft } from '../../../events/commit-size.js';
import { digest } from '../../../platform/secrets/digest.js';
import type { Signature } from '../../../platform/signatures/scheme.js';
import type { EventIdentity, VerifiedRequest } from '../providers/provider.js';
import { providerNamed } from '../providers/providers.js';
import type { Source } from '../source.entity.js';
import { headersMatching } from './provider-headers.js';

const MAX_TYPE_LENGTH = 255;

/** The event that a verified request becomes. */
export function sourceEvent(
  source: Pick<Source, 'id' | 'provider' | 'prefix' | 'tenantId'>,
  request: VerifiedRequest & { dataJson: string },
  { type, id }: EventIdentity,
  signatures: Signature[],
): SizedDraft {
  const { data, dataJson, body } = request;
  const signedAgain = signatures.flatMap(({ header, timestampHeader }) =>
    timestampHeader ? [header, timestampHeader] : header,
  );
  const headers = headersMatching(request, providerNamed(source.provider).headers, signedAgain);
  return {
    type: eventType(source.prefix, type),
    origin: 'published',
    tenantId: source.tenantId ?? undefined,
    data,
    dataJson,
    request: { headers, signatures },
    source: {
      id: source.id,
      dedupeKey: id === undefined ? null : dedupeKey(source.id, id),
      rawBody: body.equals(Buffer.from(dataJson)) ? null : body,
    },
  };
}

/** A name that webhooks can subscribe to, whatever the provider sent: `orders/create` too. */
export function eventType(prefix: string, parts: EventIdentity['type']): string {
  const words = parts
    .flatMap((part) => part?.slice(0, MAX_TYPE_LENGTH).split(/[./:]/) ?? [])
    .map((word) => word.trim().replace(/[^\w-]+/g, '_'))
    .filter((word) => word !== '');
  const type = [prefix, ...(words.length > 0 ? words : ['event'])].join('.');
  return type.slice(0, MAX_TYPE_LENGTH).replace(/\.$/, '');
}

/** 128 bits, written as a UUID, so that the index is small however long the provider's ids are. */
function dedupeKey(sourceId: string, providerId: string): string {
  return digest(`${sourceId}\n${providerId}`).replace(
    /^(.{8})(.{4})(.{4})(.{4})(.{12}).*/,
    '$1-$2-$3-$4-$5',
  );
}
