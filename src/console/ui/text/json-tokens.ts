export interface Token {
  kind: 'key' | 'string' | 'literal' | 'plain';
  text: string;
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|{\s*}|\[\s*]|[{}[\],:]|[^\s{}[\],:]+/g;

/**
 * Indents JSON without reading its values, so that numbers, escapes and the order of keys stay
 * as they were sent. Returns undefined for text that is not JSON.
 */
export function indentedTokens(json: string): Token[] | undefined {
  try {
    JSON.parse(json);
  } catch {
    return undefined;
  }
  let depth = 0;
  const lineAt = (level: number) => `\n${'  '.repeat(level)}`;
  return (json.match(TOKEN) ?? []).map((text, index, all): Token => {
    if (text === '{' || text === '[') return { kind: 'plain', text: text + lineAt(++depth) };
    if (text === '}' || text === ']') return { kind: 'plain', text: lineAt(--depth) + text };
    if (text === ',') return { kind: 'plain', text: text + lineAt(depth) };
    if (text === ':') return { kind: 'plain', text: ': ' };
    if (text.startsWith('"')) return { kind: all[index + 1] === ':' ? 'key' : 'string', text };
    return { kind: /^[[{]/.test(text) ? 'plain' : 'literal', text };
  });
}
