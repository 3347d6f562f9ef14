import { accent, dim, type Line, spread, strong, wrap } from '../draw/line.js';
import type { Screen } from '../shell/shell.js';

/** One thing that the user is told, and the key that comes next. */
export interface GuideStep {
  readonly screen: Screen;
  /** Worded from the results on the screen. Undefined until they are there. */
  text(): string | undefined;
  /** Shown until then. */
  readonly meanwhile?: string;
  readonly key: string;
  /** What that key will do, after "to". */
  readonly effect: string;
  /** How often the key is to be pressed, if more than once. */
  readonly presses?: number;
}

/** A guided example. It runs on the ordinary screens, with their ordinary keys. */
export interface Tour {
  readonly title: string;
  readonly summary: string;
  /** Sets up the first screen, and starts no work. */
  begin(): GuideStep[];
  /** False once the user has put something else on the screens, which the steps would describe wrongly. */
  isIntact(): boolean;
}

const SHOWN_KEYS: Readonly<Record<string, string>> = { enter: 'Enter', right: '→', down: '↓' };

/** Follows the user through a tour. */
export class Guide {
  readonly #steps: readonly GuideStep[];
  /** The furthest step that the user's keys have led to. */
  #reached = 0;
  #presses = 0;

  constructor(readonly tour: Tour) {
    this.#steps = tour.begin();
  }

  /** If the results of that step are gone and none are on their way, as after a stop, the guide goes back. */
  get #at(): number {
    const canShow = ({ text, screen }: GuideStep, index: number): boolean =>
      index <= this.#reached && (text() !== undefined || (index === this.#reached && screen.busy));
    return Math.max(0, this.#steps.findLastIndex(canShow));
  }

  get step(): GuideStep {
    return this.#steps[this.#at];
  }

  /** Takes note of a key, before the screen acts on it. */
  press(key: string, screen: Screen): void {
    const { step } = this;
    if (screen !== step.screen || key !== step.key || step.text() === undefined) return;
    if (++this.#presses < (step.presses ?? 1)) return;
    [this.#reached, this.#presses] = [Math.min(this.#at + 1, this.#steps.length - 1), 0];
  }

  /** `keyOf` gives the key that goes to a screen. */
  lines(screen: Screen, keyOf: (screen: Screen) => string, width: number): Line[] {
    const { step } = this;
    const place = [dim('─ '), strong(`Guide ${this.#at + 1}/${this.#steps.length} `)];
    const heading = (next: string): Line => spread([...place, accent(next)], [dim(' 0 ends it ─')], width, dim('─'));
    if (screen !== step.screen) return [heading(`▸ press ${keyOf(step.screen)} to go on in ${step.screen.title} `)];

    const text = step.text();
    const left = (step.presses ?? 1) - this.#presses;
    const next = `▸ press ${SHOWN_KEYS[step.key] ?? step.key}${left > 1 ? ` ${left} times` : ''} to ${step.effect} `;
    const body = wrap(text ?? step.meanwhile ?? 'One moment…', width - 2).map((line) => [' ', ...line]);
    return [heading(text === undefined ? '' : next), ...body];
  }
}
