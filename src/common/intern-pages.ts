import { Page, type PageSource } from '../kernel/page.js';

export function internPages(create: PageSource = (id) => new Page(id)): PageSource {
  const pages: (Page | undefined)[] = [];
  return (id) => {
    while (pages.length <= id) pages.push(undefined);
    pages[id] ??= create(id);
    return pages[id];
  };
}
