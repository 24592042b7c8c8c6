import { useCan } from '../api/caller.js';
import type { Scope } from '../api/types.js';
import { useAction } from '../api/use-action.js';
import { Icon, type IconName } from './icon.js';
import { announce, announceProblem } from './toasts.js';

export interface ButtonAppearance {
  label: string;
  icon?: IconName;
  variant?: 'primary' | 'danger' | 'quiet';
  /** Members who lack this scope do not see the button. */
  scope?: Scope;
}

interface Props extends ButtonAppearance {
  href?: string;
  onClick?: () => void;
  submits?: boolean;
  disabled?: boolean;
  busy?: boolean;
}

export function Button({ label, icon, variant, scope, href, submits, busy, ...rest }: Props) {
  if (!useCan(scope)) return null;
  const classes = `button ${variant ?? ''}`;
  const content = [icon && <Icon name={icon} />, label];
  return href ? (
    <a class={classes} href={href}>
      {content}
    </a>
  ) : (
    <button class={classes} type={submits ? 'submit' : 'button'} aria-busy={busy} {...rest}>
      {content}
    </button>
  );
}

/** Runs an action without asking first, and shows the result in a toast. */
export function ActionButton(
  props: ButtonAppearance & { action: () => Promise<unknown>; done?: string },
) {
  const { action, done, ...appearance } = props;
  const { run, busy } = useAction(announceProblem);
  const act = async () => {
    await action();
    if (done) announce(done);
  };
  return <Button {...appearance} busy={busy} onClick={() => run(act)} />;
}
