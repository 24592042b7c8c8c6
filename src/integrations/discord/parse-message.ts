import { BOARD_LIMITS } from '../../board/board-limits.js';
import { cutText } from '../../board/cut-text.js';
import type { Command } from './command.js';
import { onlyStatesPriority, priorityOf } from './priority.js';

// Every repeat in these patterns is bounded or runs over a bounded text, so parsing is linear.
/** What makes "completed" or "task created" into something that has not happened. */
const NOT_SO = String.raw`(?:not|n['’]t|no|never|hardly|almost|nearly|partly|partially|half|be)[ -](?:(?:yet|been|fully|quite) ){0,3}`;
const MARKER = new RegExp(
  String.raw`(?:(?:✅\uFE0F?|:white_check_mark:) {0,9}task|(?<![\p{L}\p{N}]|(?:\b|(?=n['’]t))${NOT_SO})(?:created {1,9}task|task {1,9}created|(?<completion>completed))) {0,9}:(?<rest>.*)`,
  'iu',
);
/** Bold marks. Those in code, in a glob, between spaces or inside a word are the text's own. */
const BOLD = /(`[^`\n]{0,500}`|\/\*\*|\*\*\/|\s\*\*(?=\s)|\w\*\*(?=\w))|\*{2,3}/g;
const EMPHASISED_LINE = /^(__|[_*])(?=\S)(.*\S)\1$/gm;
const CLAUSE_START = /\s--?\s|[—–,;([|]|[.!:]\s/g;
const LONGEST_CLAUSE = 80;
const STATES_COMPLETION =
  /[\s—–,;:(-]+(?:(?:it['’]s|it|this|is|now|all)\s+)*(?:done|finished|completed?|✅\uFE0F?)[\s.!)✅]*$/iu;

/** What a chat message asks for, if anything. The first pattern in it counts. */
export function parseMessage(content: string): Command | undefined {
  const plain = content.replace(BOLD, '$1').replace(EMPHASISED_LINE, '$2');
  const { completion, rest = '' } = MARKER.exec(plain)?.groups ?? {};
  const subject = rest.trim();
  if (subject === '') return undefined;
  if (completion) return { action: 'complete', hints: hintsOf(subject) };
  return {
    action: 'create',
    title: cutText(withoutPriorityClause(subject), BOARD_LIMITS.title),
    description: cutText(content, BOARD_LIMITS.description),
    priority: priorityOf(plain),
  };
}

function withoutPriorityClause(title: string): string {
  const from = Math.max(1, title.length - LONGEST_CLAUSE);
  for (const { index } of title.slice(from).matchAll(CLAUSE_START)) {
    if (onlyStatesPriority(title.slice(from + index))) return title.slice(0, from + index).trim();
  }
  return title;
}

/** The hint as typed comes first, since a title may itself end in "done" or a full stop. */
function hintsOf(subject: string): string[] {
  const typed = cutText(subject, BOARD_LIMITS.title);
  const from = Math.max(1, typed.length - LONGEST_CLAUSE);
  const bare = (typed.slice(0, from) + typed.slice(from).replace(STATES_COMPLETION, ''))
    .replace(/^["'“`]|["'”`]?[.!]{0,3}$/g, '')
    .trim();
  return bare === '' || bare === typed ? [typed] : [typed, bare];
}
