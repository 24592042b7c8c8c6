import type { Schemas } from '../../api/types.js';
import { Copyable, ShownOnce } from '../../components/copy.js';
import { Notice } from '../../components/notice.js';

export function EndpointSecret({ endpoint }: { endpoint: Schemas['WebhookWithSecretView'] }) {
  return (
    <>
      <Copyable label="Signing secret" value={endpoint.secret} />
      {endpoint.publicKey && <Copyable label="Public key" value={endpoint.publicKey} />}
      <ShownOnce />
      {endpoint.warnings?.map((warning) => (
        <Notice key={warning} tone="warn" title={warning} />
      ))}
    </>
  );
}
