import type { TaskPriority } from '../../events/catalogue/board-shapes.js';

/** A word, or a mark that ends a clause. Hyphens and emphasis only separate words. */
const TOKEN =
  /[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}]|['’_](?=[\p{L}\p{N}])){0,64}|[\n.,;:!?—–()]|\s-\s/gu;

const KEYWORDS = new Map<string, TaskPriority>([
  ['critical', 'urgent'],
  ['urgent', 'urgent'],
  ['asap', 'urgent'],
  ['high priority', 'high'],
  ['important', 'high'],
  ['low priority', 'low'],
]);
const STRONGEST_FIRST = ['urgent', 'high', 'low'] as const;

const NEGATION = /^(?:no|not|non|never|nothing|neither|hardly|isnt|\p{L}+n['’]t)$/u;
/** A negation reaches across these, as in "no longer very urgent or important". */
const QUALIFIERS = wordsOf(
  'a all an as at be especially longer nor or particularly quite really so super terribly that too very',
);
/** With keywords and negations, these are all that a clause on priority is made of. */
const FILLERS = wordsOf("and but fix is it it's it’s its one please priority this high low");

/** The strongest priority that the text names and does not negate. */
export function priorityOf(text: string): TaskPriority {
  const tokens = tokensOf(text);
  const named = new Set<TaskPriority>();
  let negated = false;
  for (const [index, token] of tokens.entries()) {
    const priority = keywordAt(tokens, index);
    if (priority && !negated) named.add(priority);
    const carriesOn = priority !== undefined || token === 'priority' || QUALIFIERS.has(token);
    negated = NEGATION.test(token) || (negated && carriesOn);
  }
  return STRONGEST_FIRST.find((priority) => named.has(priority)) ?? 'normal';
}

/** Whether a clause such as "this is critical" says nothing else. */
export function onlyStatesPriority(clause: string): boolean {
  const words = tokensOf(clause).filter((token) => /^[\p{L}\p{N}]/u.test(token));
  const belongs = (word: string) =>
    KEYWORDS.has(word) || NEGATION.test(word) || QUALIFIERS.has(word) || FILLERS.has(word);
  return words.every(belongs) && words.some((_, index) => keywordAt(words, index));
}

function keywordAt(tokens: string[], index: number): TaskPriority | undefined {
  return KEYWORDS.get(`${tokens[index]}`) ?? KEYWORDS.get(`${tokens[index]} ${tokens[index + 1]}`);
}

function tokensOf(text: string): string[] {
  return text.toLowerCase().match(TOKEN) ?? [];
}

function wordsOf(list: string): Set<string> {
  return new Set(list.split(' '));
}
