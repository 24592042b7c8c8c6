import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { type ComponentChildren, h } from 'preact';
import { useMemo } from 'preact/hooks';

/** Crafted text takes the parser quadratic time, so longer text is shown as it is. */
const MAX_LENGTH = 20_000;
const MAX_DEPTH = 16;
const SAFE_URL = /^(https?:\/\/|mailto:)/i;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: '\u00a0' };

/**
 * GitHub-flavoured Markdown from anyone. Elements are built from tokens and never from HTML, so
 * markup stays text. An image becomes a link, since loading it would tell its host who is reading.
 */
export function Markdown({ text }: { text: string }) {
  const content = useMemo(() => {
    const tokens = tokensOf(text);
    return tokens ? elementsOf(tokens, 0) : <p class="prose">{text}</p>;
  }, [text]);
  return <div class="markdown">{content}</div>;
}

function tokensOf(text: string): Token[] | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  try {
    return Lexer.lex(text, { gfm: true, breaks: true });
  } catch {
    // Thousands of nested quotes overflow the parser's stack.
    return undefined;
  }
}

function elementsOf(tokens: Token[], depth: number): ComponentChildren {
  return tokens.map((token) =>
    depth > MAX_DEPTH ? token.raw : elementOf(token as MarkedToken, depth + 1),
  );
}

function elementOf(token: MarkedToken, depth: number): ComponentChildren {
  const inside = (parent: { tokens: Token[] }) => elementsOf(parent.tokens, depth);
  switch (token.type) {
    case 'text':
      return token.tokens ? elementsOf(token.tokens, depth) : decoded(token.text);
    case 'escape':
      return token.text;
    case 'html':
      return token.block ? <p class="prose">{token.raw.trim()}</p> : token.raw;
    case 'paragraph':
      return <p>{inside(token)}</p>;
    case 'heading':
      // The page and its sections have the first two levels.
      return h(`h${Math.min(token.depth + 2, 6)}`, null, inside(token));
    case 'strong':
    case 'em':
    case 'del':
    case 'blockquote':
      return h(token.type, null, inside(token));
    case 'br':
    case 'hr':
      return h(token.type, null);
    case 'codespan':
      return <code>{token.text}</code>;
    case 'code':
      return <pre>{token.text}</pre>;
    case 'link':
    case 'image':
      if (!SAFE_URL.test(token.href)) return token.raw;
      return (
        <a href={decoded(token.href)} target="_blank" rel="noopener noreferrer nofollow">
          {labelOf(token, depth)}
        </a>
      );
    case 'list': {
      const items = elementsOf(token.items, depth);
      return token.ordered ? <ol start={Number(token.start)}>{items}</ol> : <ul>{items}</ul>;
    }
    case 'list_item':
      return <li>{inside(token)}</li>;
    case 'checkbox':
      return <input type="checkbox" aria-label="Done" checked={token.checked} disabled />;
    case 'table':
      return (
        <table>
          <thead>
            <tr>{token.header.map((cell) => h('th', { scope: 'col' }, inside(cell)))}</tr>
          </thead>
          <tbody>
            {token.rows.map((row) => (
              <tr>{row.map((cell) => h('td', null, inside(cell)))}</tr>
            ))}
          </tbody>
        </table>
      );
    case 'space':
    case 'def':
      return null;
  }
}

/** An image in a link, such as a build badge, is only its text: links cannot be nested. */
function labelOf({ text, href, tokens }: Tokens.Link | Tokens.Image, depth: number) {
  if (!text) return href;
  return (tokens as MarkedToken[]).map((token) =>
    token.type === 'image' ? token.text || token.href : elementsOf([token], depth),
  );
}

function decoded(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|nbsp);/g, (_, name: string) => ENTITIES[name]!);
}
