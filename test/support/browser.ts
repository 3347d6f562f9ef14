import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { scratch } from './cli.js';

/** Undefined if there is none on the PATH. */
export const chromiumPath = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find((path) => existsSync(path));

export const PHONE = { width: 360, height: 740 };
export const SLIDE = { width: 1280, height: 720 };

export function launchBrowser() {
  const quiet = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  return chromium.launch({ executablePath: chromiumPath, args: ['--disable-gpu', '--no-first-run', ...quiet] });
}

/** Opens a page from a file. The test fails if the page logs anything, throws, or asks for anything else. */
export async function openPage(browser: Browser, text: string, viewport = SLIDE) {
  const file = join(scratch(), 'page.html');
  writeFileSync(file, text);
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ viewport, hasTouch: viewport === PHONE, offline: true });
  const faults: string[] = [];
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (message) => faults.push(message.text()));
  page.on('request', (request) => request.url() !== url && faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}
