import type { NodeWords } from '../../strategy/tree-words.js';
import { button, element, onKeys } from './dom.js';

/** A tree with no more nodes starts unfolded. */
const SMALL_TREE = 30;
const LEVELS_AT_START = 3;
/** Branches deeper than this are no longer indented, or a phone would have no room for them. */
const DEEPEST_INDENT = 7;
const KEYS = 'Keys: ↑ ↓ move, → unfolds or follows a repeat, ← folds or goes up.';

export function mountTree(root: HTMLElement, nodes: readonly NodeWords[]): void {
  const tree = new TreeView(nodes);
  const controls = element(
    'div',
    'controls',
    button('Unfold all', () => tree.unfold(0, Infinity)),
    button('Fold all', () => tree.unfold(0, 0)),
    element('span', 'note keys', KEYS),
  );
  root.append(controls, tree.root);
  tree.unfold(0, nodes.length <= SMALL_TREE ? Infinity : LEVELS_AT_START);
}

interface Drawn {
  readonly card: HTMLElement;
  /** Holds the branches below the card, once it has been unfolded. */
  readonly below: HTMLElement;
}

/** Draws a node only when it is first shown, since a tree may have thousands. */
class TreeView {
  readonly root: HTMLElement;
  readonly #drawn = new Map<number, Drawn>();

  constructor(private readonly nodes: readonly NodeWords[]) {
    this.root = element('div', 'tree', this.#draw(0));
  }

  /** Shows so many levels below a node, and folds the rest. */
  unfold(index: number, levels: number): void {
    this.#setOpen(index, levels > 0);
    for (const child of this.nodes[index].children) if (this.#drawn.has(child)) this.unfold(child, levels - 1);
  }

  #setOpen(index: number, isOpen: boolean): void {
    const { children } = this.nodes[index];
    const { card, below } = this.#drawn.get(index) as Drawn;
    if (children.length === 0) return;
    if (isOpen && below.childElementCount === 0) below.append(...children.map((child) => this.#draw(child)));
    below.hidden = !isOpen;
    card.setAttribute('aria-expanded', String(isOpen));
  }

  /** From the start to a node's parent. */
  #ancestors(index: number): number[] {
    const ancestors: number[] = [];
    for (let at = this.nodes[index].parent; at !== undefined; at = this.nodes[at].parent) ancestors.unshift(at);
    return ancestors;
  }

  #goTo(index: number | undefined): void {
    if (index === undefined) return;
    for (const ancestor of this.#ancestors(index)) this.#setOpen(ancestor, true);
    this.#drawn.get(index)?.card.focus();
  }

  #move(from: HTMLElement, by: number): void {
    const shown = [...this.root.querySelectorAll<HTMLElement>('.card')].filter((card) => !card.closest('[hidden]'));
    shown[shown.indexOf(from) + by]?.focus();
  }

  #draw(index: number): HTMLElement {
    const node = this.nodes[index];
    const { parent, children, repeats } = node;
    const ancestors = this.#ancestors(index).map((ancestor) => this.nodes[ancestor]);
    const card = cardOf(node, ancestors);
    const forks = ancestors.filter((ancestor) => ancestor.children.length > 1).length;
    const look = children.length > 1 ? `fork ${forks < DEEPEST_INDENT ? 'indented' : ''}` : '';
    const below = element('div', look);
    this.#drawn.set(index, { card, below });
    this.#setOpen(index, false);

    const isOpen = (): boolean => card.getAttribute('aria-expanded') === 'true';
    card.addEventListener('click', () =>
      repeats === undefined ? this.#setOpen(index, !isOpen()) : this.#goTo(repeats),
    );
    onKeys(card, {
      ArrowDown: () => this.#move(card, 1),
      ArrowUp: () => this.#move(card, -1),
      ArrowRight: () => (isOpen() ? this.#goTo(children[0]) : card.click()),
      ArrowLeft: () => (isOpen() ? this.#setOpen(index, false) : this.#goTo(parent)),
    });
    return element('div', 'branch', card, below);
  }
}

function cardOf(node: NodeWords, ancestors: readonly NodeWords[]): HTMLElement {
  const lines = (className: string, texts: readonly string[]): HTMLElement =>
    element('span', className, ...texts.map((text) => element('span', '', text)));
  const parent = ancestors.at(-1);
  const from =
    parent === undefined
      ? ''
      : `From ${parent.title.toLowerCase()}, after ${ancestors.map(({ request }) => request).join(' ')}`;
  return element(
    'button',
    `card ${node.kind}`,
    parent !== undefined && lines('reply', [`${from}: ${node.reply[0]}`, ...node.reply.slice(1)]),
    lines('title', [node.title]),
    lines('online', [node.policy]),
    lines('offline', node.optimum),
    node.lead !== '' && lines('lead', [node.lead]),
    node.next !== '' && lines('next', [node.next]),
    node.dominated.length > 0 && lines('reply', node.dominated),
  );
}
