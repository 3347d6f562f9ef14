import { type Exact, exceeds } from './exact.js';

const [ABSENT, CHANGED, TAKEN] = [0, 1, 2];

/** For each configuration, the least value that was noted. */
export class LeastValues {
  /** Those that have a value. */
  readonly configs: number[] = [];
  readonly #values: Exact[] = [];
  readonly #status: number[] = [];
  readonly #changed: number[] = [];
  #taken = 0;

  get(config: number): Exact {
    return this.#values[config];
  }

  note(config: number, value: Exact): void {
    while (this.#values.length <= config) {
      this.#values.push(0);
      this.#status.push(ABSENT);
    }
    const status = this.#status[config];
    if (status === ABSENT) this.configs.push(config);
    else if (!exceeds(this.#values[config], value)) return;
    if (status !== CHANGED) this.#changed.push(config);
    this.#status[config] = CHANGED;
    this.#values[config] = value;
  }

  /** A configuration whose value has changed since it was last returned here. */
  nextChanged(): number | undefined {
    if (this.#taken === this.#changed.length) return undefined;
    const config = this.#changed[this.#taken++];
    this.#status[config] = TAKEN;
    return config;
  }

  clear(): void {
    for (const config of this.configs) this.#status[config] = ABSENT;
    this.configs.length = 0;
    this.#changed.length = 0;
    this.#taken = 0;
  }
}
