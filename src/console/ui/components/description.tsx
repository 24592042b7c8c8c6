/** An event type's description, in which backticks mark names. */
export function Description({ text }: { text: string }) {
  const parts = text.split(/`([^`]+)`/);
  return (
    <span class="muted">{parts.map((part, at) => (at % 2 ? <code>{part}</code> : part))}</span>
  );
}
