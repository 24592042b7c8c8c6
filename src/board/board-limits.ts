/** In characters, except `tags`, which counts them. Other sources cut their text to fit. */
export const BOARD_LIMITS = {
  title: 500,
  description: 1_048_576,
  tags: 100,
  tag: 100,
  commentBody: 100_000,
} as const;
