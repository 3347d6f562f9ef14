import { Page, type PageSource } from '../kernel/page.js';
import { refuseUnknownMembers } from './members.js';

const OPAQUE = 'a page has no name or number, only a size and a cost. Compare pages with ===, and key a Map with them';

refuseUnknownMembers(Page.prototype, (name) => `used page.${name}, but ${OPAQUE}`);

export function internPages(create: PageSource = (id) => new Page(id)): PageSource {
  const pages: (Page | undefined)[] = [];
  return (id) => {
    while (pages.length <= id) pages.push(undefined);
    pages[id] ??= create(id);
    return pages[id];
  };
}
