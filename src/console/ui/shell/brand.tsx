import { Icon } from '../components/icon.js';

export function Brand() {
  return (
    <span class="brand">
      <Icon name="hook" />
      Hookwright
    </span>
  );
}
