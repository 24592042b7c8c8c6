import { BOARD_LIMITS } from '../../../board/board-limits.js';
import { cutText } from '../../../board/cut-text.js';

type Paragraphs = (string | undefined)[];

/** The first line of `lead` as a title. What does not fit there goes in the description. */
export function taskText(lead: string, ...rest: Paragraphs) {
  const [firstLine = ''] = lead.split(/[\r\n]/, 1);
  const title = cutText(firstLine.trim(), BOARD_LIMITS.title);
  return { title, description: descriptionOf([lead, ...rest], title) };
}

/** Joins the paragraphs that repeat neither the title nor each other. */
export function descriptionOf(paragraphs: Paragraphs, title?: string): string | null {
  const distinct = [...new Set(paragraphs)].filter((text) => text && text !== title);
  return cutText(distinct.join('\n\n'), BOARD_LIMITS.description) || null;
}
