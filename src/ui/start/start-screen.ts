import { accent, dim, type Line, pad, type Size, strong, toned, wrap } from '../draw/line.js';
import { FRAME, fittedPanel, panel } from '../draw/panel.js';
import { type Binding, bind, Cursor, type Screen } from '../shell/shell.js';
import type { Tour } from './guide.js';

const WELCOME =
  'An online policy decides without knowing the future. worstcase finds the requests on which it does worst.';

/** In the order of their keys. */
const SCREENS = [
  ['Claims', 'check the theorems of papers, or your own'],
  ['Hunt', 'search for the requests that hurt a policy most'],
  ['Replay', 'step through them, beside the optimum'],
  ['Play', 'be the adversary, or the policy'],
  ['Sweep', 'plot the ratio against a parameter'],
];

/** What the app opens on. It runs nothing. */
export class StartScreen implements Screen {
  readonly title = 'Start';
  readonly purpose =
    'Three guided examples. Each runs on the ordinary screens, and a guide above them says what you see and which key comes next. All results, such as the competitive ratio of a policy, are computed as you watch.';
  readonly busy = false;
  readonly #cursor = new Cursor();

  constructor(
    private readonly tours: readonly Tour[],
    private readonly begin: (tour: Tour) => void,
  ) {}

  bindings(): Binding[] {
    return [
      this.#cursor.binding('example', this.tours.length),
      bind(['enter'], 'begin', 'begin the example', () => this.begin(this.tours[this.#cursor.index])),
    ];
  }

  view({ width, height }: Size): Line[] {
    const screens = SCREENS.map(([name, use], index): Line => [accent(`${index + 1} ${pad(name, 7)}`), use]);
    const below = fittedPanel(width, 'Or go to a screen', screens);
    const above = { width, height: height - below.length };
    return [...panel(above, 'Start with a guided example', this.#tourLines(above)), ...below];
  }

  /** Where there is no room for every summary, only the selected example has one. */
  #tourLines(outer: Size): Line[] {
    const [width, height] = [outer.width - FRAME.width, outer.height - FRAME.height];
    const welcome = wrap(WELCOME, width);
    const entries = this.tours.map(({ title, summary }, index) => ({
      heading: [index === this.#cursor.index ? toned('selected', `▸ ${title} `) : strong(`  ${title}`)],
      about: wrap(summary, width - 4).map((line): Line => [dim('    '), ...line]),
    }));
    const whole = [...welcome, ...entries.flatMap(({ heading, about }) => [[], heading, ...about])];
    if (whole.length <= height) return whole;
    return [
      ...welcome,
      ...entries.flatMap(({ heading, about }, index) => [heading, ...(index === this.#cursor.index ? about : [])]),
    ];
  }
}
