import { useCan } from '../api/caller.js';
import type { Scope } from '../api/types.js';
import { useAction } from '../api/use-action.js';
import { Icon, type IconName } from './icon.js';
import { announce, announceProblem } from './toasts.js';

export interface ButtonLook {
  label: string;
  icon?: IconName;
  variant?: 'primary' | 'danger' | 'quiet';
  /** Members who lack this scope do not see the button. */
  scope?: Scope;
}

interface Props extends ButtonLook {
  href?: string;
  onClick?: () => void;
  submits?: boolean;
  disabled?: boolean;
  busy?: boolean;
}

export function Button({ label, icon, variant, scope, href, submits, busy, ...rest }: Props) {
  if (!useCan(scope)) return null;
  const look = `button ${variant ?? ''}`;
  const content = [icon && <Icon name={icon} />, label];
  return href ? (
    <a class={look} href={href}>
      {content}
    </a>
  ) : (
    <button class={look} type={submits ? 'submit' : 'button'} aria-busy={busy} {...rest}>
      {content}
    </button>
  );
}

/** Makes a change at once, and says how it went. */
export function ActionButton(
  props: ButtonLook & { action: () => Promise<unknown>; done?: string },
) {
  const { action, done, ...look } = props;
  const { run, busy } = useAction(announceProblem);
  const act = async () => {
    await action();
    if (done) announce(done);
  };
  return <Button {...look} busy={busy} onClick={() => run(act)} />;
}
