import type { Budget } from '../../kernel/budget.js';
import { type Access, rivalKey } from '../../kernel/potential-table.js';
import type { OnlineSubject } from '../../kernel/subject.js';
import { type Renaming, renamed, type Symmetry } from '../../kernel/symmetry.js';
import { StateTable } from '../../tables/state-table.js';
import { Graph } from '../graph/graph.js';
import type { CanonicalStep } from '../witness/spelling.js';
import { CommonDenominator } from './common-denominator.js';
import { type PolicyStep, PolicyTable } from './policy-table.js';
import type { Finishing, Product } from './product.js';

const LINKS = 2;
/** A request that the second policy mentions and the first does not. */
const UNSHARED = -1;
/** A name that the second policy does not use. */
const UNUSED = -2;

/** By the second policy's name for a request: its name in the product. */
type Names = (number | undefined)[];

/** `names` includes the request that arrives. */
type Visit = (own: PolicyStep, rival: PolicyStep, names: Names) => void;

/**
 * One policy against another, each tabulated alone. A node is a list: the two states, and then,
 * for each of the second policy's names, the first policy's name for the same request.
 */
export class VersusProduct implements Product {
  readonly graph: Graph;
  readonly denominator: CommonDenominator;
  readonly policy: PolicyTable;
  readonly startRenaming: Renaming;
  readonly #rival: PolicyTable;
  readonly #symmetry: Symmetry;
  readonly #nodes: StateTable;
  readonly #draft: number[] = [];
  readonly #addEdge: Visit = (own, rival, names) => {
    const ownRenaming = this.policy.renamings.items[own.renaming];
    const rivalRenaming = this.#rival.renamings.items[rival.renaming];
    const target = this.#node(own.target, rival.target, names, ownRenaming, rivalRenaming);
    this.graph.addEdge(target, this.denominator.whole(own.cost), this.denominator.whole(rival.cost));
  };

  constructor(subject: OnlineSubject, versus: OnlineSubject, budget: Budget, patience?: number) {
    this.graph = new Graph(budget);
    this.denominator = new CommonDenominator(this.graph);
    this.policy = new PolicyTable(subject, this.denominator, budget, patience);
    this.#rival = new PolicyTable(versus, this.denominator, budget, patience);
    this.#symmetry = subject.model.symmetry;
    this.#nodes = new StateTable(budget);
    const literal = this.#rival.startRenaming.map((_, request) => request);
    this.#node(0, 0, literal, this.policy.startRenaming, this.#rival.startRenaming);
    this.startRenaming = this.#fullRenaming(literal, this.policy.startRenaming, this.#rival.startRenaming);
  }

  get bytes(): number {
    return this.#nodes.bytes;
  }

  expand(node: number): void {
    this.finishing(node);
    this.graph.open(node);
    this.#forEachEdge(node, this.#addEdge);
  }

  step(node: number, edge: number): CanonicalStep {
    const steps: CanonicalStep[] = [];
    this.#forEachEdge(node, (own, rival, names) => {
      const renamings = [this.policy.renamings.items[own.renaming], this.#rival.renamings.items[rival.renaming]];
      steps.push({ arrival: own.arrival, renaming: this.#fullRenaming(names, renamings[0], renamings[1]) });
    });
    return steps[edge - this.graph.begin[node]];
  }

  isResting(): boolean {
    return true;
  }

  policyState(node: number): number {
    return this.#nodes.get(node)[0];
  }

  configKey(node: number): string {
    const list = this.#nodes.get(node);
    return rivalKey(list[1], this.#situation(list).names);
  }

  finishing(node: number): Finishing | undefined {
    const list = this.#nodes.get(node);
    const online = this.policy.finishing(list[0]);
    const offline = this.#rival.finishing(list[1]);
    if (online === null || offline === null) return undefined;
    return { online: this.denominator.whole(online), offline: this.denominator.whole(offline) };
  }

  versusStates(): Access[] {
    return this.#rival.accessPaths();
  }

  #forEachEdge(node: number, visit: Visit): void {
    const list = this.#nodes.get(node);
    const [state, rivalState] = [list[0], list[1]];
    const { names, inUse } = this.#situation(list);
    const rivalInUse = this.#rival.namings.items[this.#rival.naming(rivalState)].inUse;
    for (const request of this.#symmetry.candidates(inUse)) {
      const known = names.indexOf(request);
      const rivalRequest = known >= 0 ? known : this.#symmetry.standIn(request, rivalInUse);
      const ownSteps = this.policy.steps(state, request);
      const rivalSteps = this.#rival.steps(rivalState, rivalRequest);
      names[rivalRequest] = request;
      // Both see the same lookahead, so the same tags come in the same order.
      for (let index = 0; index < ownSteps.length; index++) visit(ownSteps[index], rivalSteps[index], names);
      if (known < 0) names[rivalRequest] = undefined;
    }
  }

  /** Gives the unshared requests names, as `Symmetry.extend` would. */
  #situation(list: Int32Array): { names: Names; inUse: number[] } {
    const inUse = [...this.policy.namings.items[this.policy.naming(list[0])].inUse];
    const names: Names = [];
    for (let name = 0; name < list.length - LINKS; name++) {
      let link = list[LINKS + name];
      if (link === UNSHARED) {
        link = this.#symmetry.standIn(name, inUse);
        inUse.push(link);
      }
      names.push(link === UNUSED ? undefined : link);
    }
    return { names, inUse };
  }

  #node(state: number, rivalState: number, names: Names, ownRenaming: Renaming, rivalRenaming: Renaming): number {
    const draft = this.#draft;
    draft[0] = state;
    draft[1] = rivalState;
    let length = LINKS;
    for (let old = 0; old < rivalRenaming.length; old++) {
      const name = rivalRenaming[old];
      if (name === undefined) continue;
      while (length <= LINKS + name) draft[length++] = UNUSED;
      draft[LINKS + name] = ownRenaming[renamed(old, names)] ?? UNSHARED;
    }
    return this.#nodes.intern(draft, length);
  }

  #fullRenaming(names: Names, ownRenaming: Renaming, rivalRenaming: Renaming): Renaming {
    const byNewName: number[] = [];
    rivalRenaming.forEach((name, old) => {
      if (name !== undefined) byNewName[name] = renamed(old, names);
    });
    return this.#symmetry.extend(ownRenaming, Object.values(byNewName));
  }
}
