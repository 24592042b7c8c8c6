interface Named {
  id: string;
  name: string;
}

const CODE = /```.*?```|`[^`\n]*`/gs;
/** An `@` inside a word or a path is an address, or a package's version. */
const MENTION_START = /(?<![\p{L}\p{N}/@])@/gu;
const NAME_GOES_ON = /^[-_./]?[\p{L}\p{N}]/u;

const fold = (text: string) => text.normalize().toLowerCase();

/** The members that `@name` mentions, in order. The longest name wins, and code mentions nobody. */
export function mentionedIn(body: string, members: readonly Named[]): string[] {
  const text = fold(body.replace(CODE, ' '));
  const names = members
    .map(({ id, name }) => ({ id, name: fold(name) }))
    .sort((one, other) => other.name.length - one.name.length);
  const mentioned = new Set<string>();
  for (const { index } of text.matchAll(MENTION_START)) {
    const fitting = names.filter(({ name }) => {
      const end = index + 1 + name.length;
      return text.startsWith(name, index + 1) && !NAME_GOES_ON.test(text.slice(end, end + 3));
    });
    for (const { id, name } of fitting) if (name === fitting[0]?.name) mentioned.add(id);
  }
  return [...mentioned];
}
