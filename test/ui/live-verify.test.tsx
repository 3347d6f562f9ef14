import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { expect, test } from 'vitest';
import { LiveVerify, LiveVerifyView } from '../../src/ui/verify/live-verify.js';

test("verify's window follows the running check, and fits the terminal", () => {
  const headings = Array.from({ length: 250 }, (_, k) => ({
    claim: 'mine',
    kind: 'upper',
    params: { k },
    point: `k=${k}`,
    relation: '<=',
    claimed: String(k),
  }));
  const live = new LiveVerify();
  live.checklist.headings = headings;
  for (const heading of headings.slice(0, 100)) {
    const verdict = heading.params.k === 99 ? 'refuted' : 'proved';
    live.checklist.finish({ ...heading, verdict, achieved: '1', method: '', expected: verdict === 'proved' });
  }
  live.checklist.advance({ label: 'mine k=100', stage: 'hunting', done: 0.5, lower: '7/3' });
  const { lastFrame, unmount } = render(<LiveVerifyView live={live} width={80} height={24} />);
  const screen = stripVTControlCharacters(lastFrame());
  unmount();

  expect(screen.split('\n')).toHaveLength(24);
  expect(screen).toMatch(/k=99 +<= 99 +1 +✗ refuted.*\n.*k=100 +<= 100 +7\/3 +● 50% hunting.*\n.*k=101 .*waiting/);
  expect(screen).toMatch(/100\/250 checks.*\n.*99 proved, 1 refuted.*\n.*1 did not come out as claimed/);
});
