import type { SignatureCheck } from '../../outbound/formats/verify-request.js';

/** The part that the receiver plays. */
export interface Role {
  secret?: string;
  publicKey?: string;
  deny?: string | true;
  status?: number;
  fail?: number;
}

export interface Reply {
  status: number;
  body: { allow: boolean; reason?: string } | { error: string };
}

/** With a key, a request counts as genuine if some signature holds and none fails. */
export function isGenuine(role: Role, signatures: SignatureCheck[]): boolean {
  if (!role.secret && !role.publicKey) return true;
  const results = signatures.map(({ valid }) => valid);
  return results.includes(true) && !results.includes(false);
}

/** The answer to the `count`th genuine request. Allowing suits a post-hook as well as a pre-hook. */
export function replyTo(count: number, { deny, status, fail }: Role): Reply {
  const code = fail === undefined ? (status ?? 200) : count <= fail ? (status ?? 500) : 200;
  if (code >= 300) return { status: code, body: { error: 'Failing on purpose' } };
  if (deny === undefined) return { status: code, body: { allow: true } };
  const reason = deny === true ? 'Denied by hookwright listen' : deny;
  return { status: code, body: { allow: false, reason } };
}
