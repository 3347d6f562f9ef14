import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { storyOf } from '../../../src/common/steps/story.js';
import { savedStatement } from '../../../src/registry/saved-statement.js';
import { chromiumPath, launchBrowser, openPage, PHONE } from '../../support/browser.js';
import { scratch, worstcase } from '../../support/cli.js';
import { solved } from '../../support/games.js';
import { exported, lruEntry } from '../../support/saved.js';
import { unlimited } from '../../support/subjects.js';

if (chromiumPath === undefined) console.warn('The tests of exported pages are skipped: chromium is not on the PATH.');

async function saved(words: string) {
  const cwd = scratch();
  await worstcase([...words.split(' '), '--out', 'saved.json'], { cwd });
  return JSON.parse(readFileSync(join(cwd, 'saved.json'), 'utf8')).entries;
}

const fitsAcross = (page: Page) => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);

describe.skipIf(chromiumPath === undefined)('an exported page', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  it("steps through a witness by keyboard, and shows the terminal's story on one slide", async () => {
    const page = await openPage(browser, await exported([lruEntry], 'html', { turns: 3 }));
    const { subject } = await savedStatement(lruEntry, {});
    const { frames, names } = storyOf(subject, lruEntry.witness, unlimited, { names: lruEntry.names, turns: 3 });
    for (const { online, offline } of frames.slice(0, 5)) {
      await page.keyboard.press('ArrowRight');
      expect(await page.locator('.sentence').allTextContents()).toEqual([online.sentence, offline.sentence]);
      expect(await page.locator('.total b').allTextContents()).toEqual([online.total, offline.total]);
      const slots = await page.locator('.online dd').first().locator('.chip').allTextContents();
      expect(slots).toEqual(online.slots.map((slot) => names[slot] ?? ''));
    }
    expect(await page.locator('.online code').textContent()).toBe(frames[4].online.own[0].text);
    await page.keyboard.press('End');
    expect(await page.locator('.ratio b').allTextContents()).toEqual(['5/3 ≈ 1.667', '2']);
    const colours = await page.$$eval('h3', (all) => all.map((each) => getComputedStyle(each).color));
    expect(new Set(colours).size).toBe(2);
    expect(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight)).toBe(true);

    await page.keyboard.press('p');
    await page.getByText('Step 1 of 10').waitFor();
    await page.keyboard.press('Home');
    expect(await page.locator('.status').textContent()).toBe('Start, before 10 steps');
  });

  it('shows every load of a step, also of a page that is evicted at once', async () => {
    const about = { kind: 'witness', problem: 'reordering', policy: 'reordering/greedy', params: { k: 1, r: 3 } };
    const entry = { ...about, witness: { prefix: [0, 1, 0, 2, 0, 2, 1], cycle: [] }, names: ['a', 'b', 'c'] };
    const page = await openPage(browser, await exported([entry], 'html'));
    for (const _ of [1, 2, 3]) await page.keyboard.press('ArrowRight');
    expect(await page.locator('.offline .added').textContent()).toBe('+2');
    expect(await page.locator('.offline dt:text-is("loaded") + dd .chip').allTextContents()).toEqual(['b', 'a']);
  });

  it("keeps users' names as text, and fits a phone", async () => {
    const names = [
      '</script><script>console.log(1)</script>',
      '<img src=x onerror=console.log(2)><!--',
      `"&'${'w'.repeat(90)}`,
    ];
    const page = await openPage(browser, await exported([{ ...lruEntry, names }], 'html'), PHONE);
    for (const _ of names) await page.getByRole('button', { name: 'Next' }).tap();
    expect((await page.locator('.strip .chip').allTextContents()).slice(0, 3)).toEqual(names);
    expect(await page.locator('.online .loaded').textContent()).toBe(names[2]);
    expect([await page.locator('img').count(), await fitsAcross(page)]).toEqual([0, true]);

    const entries = [2, 3].map((k) => ({
      ...lruEntry,
      policy: names[1],
      fingerprint: '0',
      params: { k, [names[0]]: names[2] },
    }));
    const sweep = await openPage(browser, await exported(entries, 'html'), PHONE);
    expect(await sweep.locator('h1').textContent()).toContain(names[1]);
    expect([await sweep.locator('img').count(), await fitsAcross(sweep)]).toEqual([0, true]);
  });

  it("unfolds a strategy's tree by keyboard, and follows a repeat to its position", async () => {
    const { entry } = await solved('reordering', { k: 1, r: 2 });
    const page = await openPage(browser, await exported([entry], 'html'), PHONE);
    const [cards, focused] = [page.locator('.card:visible'), page.locator('.card:focus .title')];
    const all = await cards.count();
    expect(all).toBeGreaterThan(entry.attack.states.length);
    expect(await fitsAcross(page)).toBe(true);
    await page.getByRole('button', { name: 'Fold all', exact: true }).press('Enter');
    expect(await cards.count()).toBe(1);

    await page.keyboard.press('Tab');
    let title = '';
    for (let presses = 0; !title.startsWith('Repeats') && presses < 2 * all; presses++) {
      await page.keyboard.press('ArrowRight');
      title = await focused.textContent();
    }
    await page.keyboard.press('Enter');
    expect(await focused.textContent()).toBe(`Position ${/\d+/.exec(title)}`);
    expect(await page.locator('tr.ruled').count()).toBe(entry.defence.states.length);
  });

  it('shows both sides of a randomized game, with chances that add up', async () => {
    const page = await openPage(
      browser,
      await exported(await saved('game ski-rental B=2 --strict --randomized'), 'html'),
      PHONE,
    );
    expect(await page.locator('h2').allTextContents()).toEqual(["The adversary's random source", "The policy's rules"]);
    const rules = page.getByRole('region', { name: "The policy's rules" });
    const column = (await rules.locator('th').allTextContents()).indexOf('chance') + 1;
    expect((await rules.locator(`td:nth-child(${column})`).allTextContents()).slice(0, 2).sort()).toEqual([
      '1/3',
      '2/3',
    ]);
    expect(await fitsAcross(page)).toBe(true);
  });

  it("reads out a sweep's points by key and by pointer", async () => {
    const page = await openPage(browser, await exported(await saved('ratio paging/lru,paging/clock k=2..3'), 'html'));
    for (const key of ['Tab', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
    expect(await page.locator('.readout b').allTextContents()).toEqual(['2', 'paging/lru', '3', '3', '3']);
    await page.locator('[data-entry="4"]').hover();
    expect(await page.locator('tr.chosen td').allTextContents()).toEqual(['4', 'paging/clock', '3', '3', '5']);
    const colours = await page.$$eval('[data-entry]', (all) => all.map((each) => getComputedStyle(each).stroke));
    expect(new Set(colours).size).toBe(2);
  });

  it('filters a report', async () => {
    const cwd = scratch();
    await worstcase(['verify', 'albers/theorem-8', 'albers/theorem-1', 'k=3', '--out', 'evidence', '--workers', '1'], {
      cwd,
    });
    await worstcase(['export', 'evidence', '--out', 'report.HTML'], { cwd });
    const page = await openPage(browser, readFileSync(join(cwd, 'report.HTML'), 'utf8'), PHONE);
    await page.getByRole('searchbox').fill('Theorem-8');
    await page.getByRole('button', { name: 'Open all' }).tap();
    expect(await page.locator('.claim:visible > summary').allTextContents()).toEqual([
      expect.stringMatching(/theorem-8 \d+ proved$/),
    ]);
    expect(await fitsAcross(page)).toBe(true);
  });
});
