import { printable } from '../../../../common/printable.js';

export type Child = Node | string | false | undefined;

/** Strings become text nodes, so that users' names stay text. */
function nodesOf(children: readonly Child[]): (Node | string)[] {
  return children.flatMap((child) => (typeof child === 'string' ? printable(child) : child || []));
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...nodesOf(children));
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className !== '') made.className = className;
  fill(made, ...children);
  return made;
}

export function shape(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  fill(made, ...children);
  return made;
}

export function button(label: string, action: () => void): HTMLButtonElement {
  const made = element('button', '', label);
  made.addEventListener('click', action);
  return made;
}

/** Keys with a modifier are left to the browser. */
export function onKeys(target: GlobalEventHandlers, actions: Readonly<Record<string, () => void>>): void {
  target.addEventListener('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  });
}
