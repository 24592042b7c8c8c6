const URL_CHARACTER = String.raw`[^\s<>\\\x60"*()[\]]`;
/**
 * Discord takes a backslash in a URL as part of the link. A URL ends before `**`, which would end
 * a bold line, and before `](`, which would start a disguised link.
 */
const PLAIN_URL = String.raw`https?://[\w-](?:${URL_CHARACTER}|\*(?!\*)|\(${URL_CHARACTER}*\)|\[${URL_CHARACTER}*\](?!\())*`;
const MARKUP = new RegExp(String.raw`(${PLAIN_URL})|[\\*_~\x60|<>[\]#]|^ *-`, 'gm');

/** Makes Discord show the text as typed, with its links intact. */
export function escapeMarkdown(text: string): string {
  return text.replace(MARKUP, (match, url?: string) => url ?? match.replace(/\S/, '\\$&'));
}
