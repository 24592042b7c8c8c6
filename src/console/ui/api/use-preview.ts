import { useEffect, useRef, useState } from 'preact/hooks';
import { type Query, useQuery } from './queries.js';

const TYPING_PAUSE_MS = 300;

/** Loads after a pause in typing, and keeps the last result on screen until the next arrives. */
export function usePreview<Input, T>(
  name: string,
  wanted: Input | undefined,
  load: (input: Input) => Promise<T>,
): Query<T | undefined> {
  const [input, setInput] = useState(wanted);
  useEffect(() => {
    const timer = setTimeout(() => setInput(wanted), input === undefined ? 0 : TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [JSON.stringify(wanted)]);

  const query = useQuery([name, input], async () =>
    input === undefined ? undefined : load(input),
  );
  const last = useRef(query);
  if (query.data || query.problem) last.current = query;
  return last.current;
}
