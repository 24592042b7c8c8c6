const BASE64 = /^(?:[A-Za-z\d+/]{4}){5,}(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;

/** A secret is stored exactly as given, including what a file or a copy added to it. */
export function whitespaceWarnings(secret = ''): string[] {
  if (secret === secret.trim()) return [];
  const found = /[\r\n]$/.test(secret) ? 'ends with a newline' : 'starts or ends with whitespace';
  return [`secret ${found}. Signatures match only if the other side's copy has it too.`];
}

/** For a secret that signs `webhook-signature`. */
export function signingSecretWarnings(secret = ''): string[] {
  const warnings = whitespaceWarnings(secret);
  const text = secret.trim();
  // Hex and plain words fit the alphabet too.
  const isMixed = [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(text));
  if (BASE64.test(text) && (isMixed || /[+/=]/.test(text))) {
    warnings.push(
      'secret looks like base64 without the whsec_ prefix, so it is used as text. Standard ' +
        'Webhooks libraries decode it, and their check fails. If you use one, add the prefix.',
    );
  }
  return warnings;
}
