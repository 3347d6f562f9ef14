import { shorten } from '../words.js';

const WIDEST_IN_KEY = 200;
const MOST_IN_KEY = 100;

const fits = (text: string, width: number): boolean => !shorten(text, width).endsWith('…');

/**
 * Names that fit a column. Long ones lose what they have in common, and never what tells them apart. If that is not
 * enough they get numbers. Either way the key spells them out.
 */
export class ShortNames {
  readonly #labels = new Map<number, string>();
  readonly #inKey = new Set<number>();

  /** `requests` are all that may be asked for. */
  constructor(
    private readonly names: readonly string[],
    requests: Iterable<number>,
    private readonly widest: number,
  ) {
    const all = [...new Set(requests)];
    const long = all.filter((request) => !fits(this.#nameOf(request), widest));
    const whole = long.map((request) => this.#nameOf(request));
    const taken = new Set(all.map((request) => this.#nameOf(request)));
    const isUsable = (labels: readonly string[]): boolean =>
      new Set(labels).size === labels.length &&
      labels.every((label) => fits(label.replace(/…$/, '.'), widest) && !taken.has(label));
    const bare = whole.map((name) => name.replace(/\w+:/g, ''));
    const labels =
      [bare, withoutCommonEnds(whole), withoutCommonEnds(bare)].find(isUsable) ?? numbered(long.length, taken);
    for (const [index, request] of long.entries()) this.#labels.set(request, labels[index]);
  }

  readonly of = (request: number | null): string => {
    if (request === null) return 'end';
    const label = this.#labels.get(request);
    if (label !== undefined) this.#inKey.add(request);
    return shorten(label ?? this.#nameOf(request), this.widest);
  };

  get hasLabels(): boolean {
    return this.#labels.size > 0;
  }

  /** For the names that were asked for so far. */
  get key(): string[] {
    const key = Array.from(
      this.#inKey,
      (request) => `${this.of(request)} = ${shorten(this.#nameOf(request), WIDEST_IN_KEY)}`,
    );
    if (key.length === 0) return [];
    const rest = key.length > MOST_IN_KEY ? [`and ${key.length - MOST_IN_KEY} more`] : [];
    return [`Names: ${[...key.slice(0, MOST_IN_KEY), ...rest].join('; ')}.`];
  }

  #nameOf(request: number): string {
    return this.names[request] ?? String(request);
  }
}

/** Whole words and signs are dropped, so that 10 and 11 do not become 0 and 1. */
function withoutCommonEnds(names: readonly string[]): string[] {
  if (names.length < 2) return [...names];
  const split = names.map((name) => name.match(/[\p{L}\p{N}\p{M}]+|./gsu) ?? []);
  const most = split.reduce((least, { length }) => Math.min(least, length), Infinity) - 1;
  const isShared = (place: number): boolean => split.every((words) => words.at(place) === split[0].at(place));
  let [head, tail] = [0, 0];
  while (head < most && isShared(head)) head++;
  while (head + tail < most && isShared(-1 - tail)) tail++;
  return split.map(
    (words) => `${head > 0 ? '…' : ''}${words.slice(head, words.length - tail).join('')}${tail > 0 ? '…' : ''}`,
  );
}

function numbered(count: number, taken: ReadonlySet<string>): string[] {
  const labels: string[] = [];
  for (let number = 1; labels.length < count; number++) {
    if (!taken.has(`#${number}`)) labels.push(`#${number}`);
  }
  return labels;
}
