import type { Schemas } from '../../api/types.js';
import { toneOf } from '../../components/badge.js';
import { sentence } from '../../text/wording.js';

export const CHOICES = ['yes', 'no', 'abstain'] as const;

/** The votes as parts of a bar, whose whole length is all the weight that may vote. */
export function Tally(tally: Schemas['TallyView']) {
  const share = (weight: number) => `${(weight / (tally.eligible || 1)) * 100}%`;
  const starts = { yes: 0, no: tally.yes, abstain: tally.yes + tally.no };
  return (
    <div class="tally">
      <svg aria-hidden="true">
        {CHOICES.map((choice) => (
          <rect
            key={choice}
            class={toneOf(choice)}
            x={share(starts[choice])}
            width={share(tally[choice])}
            height="100%"
          />
        ))}
      </svg>
      <div class="row">
        {CHOICES.map((choice) => (
          <span key={choice} class={`legend ${toneOf(choice)}`}>
            {sentence(choice)} <b>{tally[choice]}</b>
          </span>
        ))}
      </div>
    </div>
  );
}
