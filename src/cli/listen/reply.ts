import type { SignatureCheck } from '../../outbound/formats/verify-request.js';

/** How the receiver verifies and responds. */
export interface ReplyOptions {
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

/** With a key, a request counts as verified if some signature holds and none fails. */
export function isVerified(options: ReplyOptions, signatures: SignatureCheck[]): boolean {
  if (!options.secret && !options.publicKey) return true;
  const results = signatures.map(({ valid }) => valid);
  return results.includes(true) && !results.includes(false);
}

/** The response to the `count`th verified request. Allowing suits a post-hook as well as a pre-hook. */
export function replyTo(count: number, { deny, status, fail }: ReplyOptions): Reply {
  const code = fail === undefined ? (status ?? 200) : count <= fail ? (status ?? 500) : 200;
  if (code >= 300) return { status: code, body: { error: 'Failing on purpose' } };
  if (deny === undefined) return { status: code, body: { allow: true } };
  const reason = deny === true ? 'Denied by hookwright listen' : deny;
  return { status: code, body: { allow: false, reason } };
}
