import { WORDS } from '../../../common/objective-words.js';
import { type NameOfRequest, namer } from '../../../common/steps/own-state.js';
import { describeReply } from '../../../common/steps/reply.js';
import type { Model } from '../../../kernel/model.js';
import type { Picture } from '../../../kernel/referee.js';
import type { Move, Rules } from '../../../kernel/rules.js';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];

/** The words for the requests, configurations and replies of one game. */
export class GameWords {
  readonly nameOf: NameOfRequest;

  /** By default, requests that users may name freely get letters, so that no page is taken for a cost. */
  constructor(
    private readonly model: Model,
    private readonly names = model.requestNames ?? (model.freeNames ? LETTERS : []),
  ) {
    this.nameOf = namer(names);
  }

  /** Such as `holds a, waiting b(1) c(2)`. */
  stands({ held, waiting = [], due = [], note }: Picture): string {
    const queue = waiting.map((request, place) => this.nameOf(request) + (place < due.length ? `(${due[place]})` : ''));
    const notes = [queue.length > 0 && `waiting ${queue.join(' ')}`, note];
    const items = held.map(this.nameOf).join(' ');
    const shown = { cache: `holds ${items}`, track: `servers at ${items}`, list: `[${items}]`, note: `[${items}]` };
    return [held.length > 0 && shown[this.model.layout.shape], ...notes].filter(Boolean).join(', ') || 'empty';
  }

  /** Such as `pays 2: loads b a, evicts c b`. Outside caches it says where the move ends. */
  reply(rules: Rules, before: unknown, request: number, { config, cost }: Move<unknown>): string {
    const { model, names } = this;
    const step = describeReply(model, rules, before, { request, config, cost }, names);
    const deeds = Object.entries({ loads: step.loads, evicts: step.evictions, bypasses: step.bypassed })
      .filter(([, pages]) => pages.length > 0)
      .map(([verb, pages]) => `${verb} ${pages.map(this.nameOf).join(' ')}`);
    const what = model.layout.shape === 'cache' ? deeds.join(', ') : this.stands(rules.picture(config));
    return [`${WORDS[model.objective].present} ${step.cost}`, what].filter(Boolean).join(': ');
  }

  /** Such as `a→b, b→a`, from pairs of an old request and a new one. Those that stay are left out. */
  renaming(pairs: readonly (readonly [number, number])[]): string {
    const { layout } = this.model;
    const moved = pairs.filter(([from, to]) => from !== to).sort(([left], [right]) => left - right);
    if (moved.length > 0 && layout.shape === 'track' && layout.circular) {
      const [[from, to]] = moved;
      return `x→x+${(to - from + layout.length) % layout.length} mod ${layout.length}`;
    }
    return moved.map(([from, to]) => `${this.nameOf(from)}→${this.nameOf(to)}`).join(', ');
  }

  /** The same for one of a certificate's orders. */
  order(order: readonly number[]): string {
    const renaming = this.model.symmetry.name(order);
    return this.renaming(order.map((request) => [request, renaming[request] ?? request]));
  }

  /** How to read `stands` and `reply`. */
  get notes(): string[] {
    const { shape, hasWindow } = this.model.layout;
    const notes = [
      hasWindow && 'A waiting b(2) must be served by the second request from now.',
      shape === 'cache' && 'A cache moves only when a request is due, since moving sooner saves nothing.',
      shape === 'track' && 'Servers move only along the way to the request, since moving sooner saves nothing.',
    ];
    return notes.filter((note) => typeof note === 'string');
  }

  /** The same for a tree, which also shows the optimum. */
  get treeNotes(): string[] {
    const early = 'The optimum knows the future, so its schedules include their moves for the next request.';
    return this.model.layout.shape === 'track' ? [...this.notes, early] : this.notes;
  }
}
