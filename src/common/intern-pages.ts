import { Page, type PageSource } from '../kernel/page.js';
import { LARGE } from './collections/prefetch.js';
import { refuseUnknownMembers } from './members.js';

const OPAQUE = 'a page has no name or number, only a size and a cost. Compare pages with ===, and key a Map with them';

refuseUnknownMembers(Page.prototype, (name) => `used page.${name}, but ${OPAQUE}`);

export function internPages(create: PageSource = unitPages()): PageSource {
  const pages: (Page | undefined)[] = [];
  const added = (id: number): Page => {
    while (pages.length <= id) pages.push(undefined);
    const page = create(id);
    pages[id] = page;
    return page;
  };
  return (id) => (id < pages.length ? pages[id] : undefined) ?? added(id);
}

let largeUnitPages: WeakRef<PageSource> | undefined;

/** Makes pages of size and cost 1. Those of a long trace are made once, for all the models that are alive together. */
function unitPages(): PageSource {
  let large: PageSource | undefined;
  return (id) => {
    if (id < LARGE) return new Page(id);
    large ??= largeUnitPages?.deref();
    if (large === undefined) {
      large = internPages(newPage);
      largeUnitPages = new WeakRef(large);
    }
    return large(id);
  };
}

function newPage(id: number): Page {
  return new Page(id);
}
