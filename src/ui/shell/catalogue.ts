import type { CataloguedClaim, CataloguedProblem } from '../../commands/app/catalogue.js';
import type { JobThread } from '../../commands/app/job-thread.js';
import { pluginPathOf } from '../../runtime/named-files.js';
import type { Redraw } from '../terminal/redraw.js';

/** The problems, policies and claims that forms offer. It fills in as the answers come. */
export class Catalogue {
  readonly problems: CataloguedProblem[] = [];
  claims: readonly CataloguedClaim[] = [];
  readonly #asked = new Map<string | undefined, Promise<void>>();

  constructor(private readonly shell: { jobs: JobThread; redraw: Redraw; fail(error: unknown): void }) {}

  problem(name: string): CataloguedProblem | undefined {
    return this.problems.find((problem) => problem.name === name);
  }

  /** Adds the built-in problems, or the one in a user's file. */
  load(name = ''): Promise<void> {
    const problem = pluginPathOf(name);
    const loading = this.#asked.get(problem) ?? this.#ask(problem);
    this.#asked.set(problem, loading);
    return loading;
  }

  async loadClaims(): Promise<void> {
    try {
      if (this.claims.length === 0) this.claims = await this.shell.jobs.ask('claimNames', {});
    } catch (thrown) {
      this.shell.fail(thrown);
    }
    this.shell.redraw.now();
  }

  async #ask(problem: string | undefined): Promise<void> {
    try {
      this.problems.push(...(await this.shell.jobs.ask('catalogue', { problem })));
    } catch (thrown) {
      this.#asked.delete(problem);
      this.shell.fail(thrown);
    }
    this.shell.redraw.now();
  }
}
