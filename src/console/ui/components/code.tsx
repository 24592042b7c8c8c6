import { useMemo } from 'preact/hooks';
import { stringifyJson } from '../../../platform/json/json.js';
import { indentedTokens } from '../text/json-tokens.js';
import { CopyButton } from './copy.js';

/** Past this, colouring each token would make the page slow. */
const MAX_COLOURED_TOKENS = 5000;

/** Text as it is, indented if it is JSON. The button copies the original bytes. */
export function Code({ label, text }: { label: string; text: string }) {
  const content = useMemo(() => coloured(text), [text]);
  return (
    <figure class="code">
      <figcaption>
        {label}
        <CopyButton text={text} what={label} />
      </figcaption>
      <pre tabIndex={0}>{text ? content : <span class="muted">Empty</span>}</pre>
    </figure>
  );
}

export function JsonCode({ label, value }: { label: string; value: unknown }) {
  return <Code label={label} text={stringifyJson(value)} />;
}

export function HeaderCode({ label, headers }: { label: string; headers: Record<string, string> }) {
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
  return <Code label={label} text={lines.join('\n')} />;
}

function coloured(source: string) {
  const tokens = indentedTokens(source);
  if (!tokens) return source;
  if (tokens.length > MAX_COLOURED_TOKENS) return tokens.map(({ text }) => text).join('');
  return tokens.map(({ kind, text }) =>
    kind === 'plain' ? text : <span class={`json-${kind}`}>{text}</span>,
  );
}
