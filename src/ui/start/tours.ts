// The guided examples. Every figure and verdict in their texts is read from what the screens have computed.

import { HUNT_DEFAULTS, type HuntScreen } from '../hunt/hunt-screen.js';
import type { ReplayScreen } from '../replay/replay-screen.js';
import { SWEEP_DEFAULTS, type SweepScreen } from '../sweep/sweep-screen.js';
import type { GuideStep, Tour } from './guide.js';

interface Screens {
  readonly hunt: HuntScreen;
  readonly replay: ReplayScreen;
  readonly sweep: SweepScreen;
}

const BACK = { key: '0', effect: 'choose another' };

export function toursOn(screens: Screens): Tour[] {
  return [worstCaseTour(screens), refutationTour(screens), coinsTour(screens)];
}

function worstCaseTour(screens: Screens): Tour {
  const { hunt, replay } = screens;
  const found = (): string | undefined => {
    const ratio = hunt.run?.point?.line?.ratio ?? undefined;
    return (
      ratio &&
      `On the requests under Witness, FIFO misses ${ratio} times as often as the optimum. But a search can overlook something. Could other requests be worse?`
    );
  };
  const solved = (): string | undefined => {
    const { exact } = hunt.run ?? {};
    const line = exact?.isActive === false ? exact.points[0]?.line : undefined;
    if (!line?.ratio) return undefined;
    return `Over every state that the two caches can reach, the worst ratio is ${line.ratio}. That is FIFO's competitive ratio, so the bound k is ${line.verdict}.`;
  };
  const turnCosts = (): string | undefined => {
    const measured = replay.entry?.measured;
    return (
      measured &&
      `In the long run a turn of the cycle costs FIFO ${measured.online} and the optimum ${measured.offline}, so the ratio tends to ${measured.ratio}. The key + adds turns, and ? explains the words.`
    );
  };
  return huntTour(screens, 'paging/fifo', {
    title: 'How bad can FIFO get?',
    summary: 'Find the worst requests for a cache, prove that none are worse, and step through them.',
    steps: [
      {
        screen: hunt,
        text: () =>
          'A cache holds k=3 pages. When a page is missing, FIFO evicts the oldest. The optimum knows all future requests. How much worse can FIFO do?',
        key: 'r',
        effect: 'search',
      },
      { screen: hunt, text: found, meanwhile: SEARCHING, key: 'x', effect: 'find out exactly' },
      { screen: hunt, text: solved, meanwhile: 'Going through every state…', key: 'enter', effect: 'see why' },
      ...stepping(replay, 'FIFO', 5),
      { screen: replay, text: turnCosts, ...BACK },
    ],
  });
}

function refutationTour(screens: Screens): Tour {
  const { hunt, replay } = screens;
  const verdict = (): string | undefined => {
    const { line, bound } = hunt.run?.point ?? {};
    if (!line?.ratio || hunt.run?.isActive) return undefined;
    const ratio = line.ratio === 'inf' ? 'infinite' : line.ratio;
    return `On the requests under Witness the ratio is ${ratio}, and the bound was ${bound}: it is ${line.verdict}. One counterexample is enough to refute a bound.`;
  };
  const turnCosts = (): string | undefined => {
    const measured = replay.entry?.measured;
    return (
      measured &&
      `Each turn costs SIEVE ${measured.online} and the optimum ${measured.offline}, for ever. SIEVE keeps a page that is never needed again. The key E exports this as a figure.`
    );
  };
  return huntTour(screens, 'paging/sieve', {
    title: 'Refute a bound',
    summary: "LRU never pays more than k times the optimum. Does SIEVE, a newer policy, keep LRU's bound?",
    steps: [
      {
        screen: hunt,
        text: () =>
          'With a cache of k pages, LRU misses at most k times as often as the optimum, which knows the future. Suppose we claim the same bound for SIEVE.',
        key: 'r',
        effect: 'attack the claim',
      },
      { screen: hunt, text: verdict, meanwhile: SEARCHING, key: 'enter', effect: 'see why' },
      ...stepping(replay, 'SIEVE', 5),
      { screen: replay, text: turnCosts, ...BACK },
    ],
  });
}

function coinsTour({ sweep }: Screens): Tour {
  const settings = { ...SWEEP_DEFAULTS, policy: 'paging/lru,paging/marking', parameters: 'k=2..4', bound: 'k' };
  const lastRatio = (policy: string): string | undefined =>
    sweep.run?.points.findLast(({ name }) => name === policy)?.line?.ratio ?? undefined;
  const whenSolved = (text: (lru: string, marking: string) => string) => (): string | undefined => {
    const [lru, marking] = [lastRatio('paging/lru'), lastRatio('paging/marking')];
    return lru && marking && !sweep.run?.isActive ? text(lru, marking) : undefined;
  };
  const steps: GuideStep[] = [
    {
      screen: sweep,
      text: () =>
        'LRU evicts the page that was unused for longest. Marking evicts a random one of those not used lately. Which does better on its own worst requests?',
      key: 'r',
      effect: 'compute both',
    },
    {
      screen: sweep,
      text: whenSolved(
        (lru) =>
          `Each row is one policy with a cache of k pages. Its ratio is its cost over the optimum's, on the worst requests. At k=4, LRU's is ${lru}.`,
      ),
      meanwhile: 'Computing the exact ratio of each policy, at each size of the cache…',
      key: 'down',
      presses: 5,
      effect: 'compare',
    },
    {
      screen: sweep,
      text: whenSolved(
        (lru, marking) =>
          `At k=4, Marking has ${marking} against LRU's ${lru}, since the requests cannot aim at a page that chance picks. Enter shows the worst requests of a row.`,
      ),
      ...BACK,
    },
  ];
  return {
    title: 'Do coin tosses help?',
    summary: 'Compare LRU with a randomized policy, as the cache grows.',
    begin() {
      sweep.prepare(settings);
      return steps;
    },
    isIntact: () => sweep.settings === settings,
  };
}

const SEARCHING =
  'The hunt tries thousands of request sequences. The chart shows the worst ratio that it has found so far.';

/** A tour that hunts one policy with a cache of 3, and goes on to Replay. */
function huntTour(
  { hunt, replay }: Screens,
  policy: string,
  { steps, ...about }: Pick<Tour, 'title' | 'summary'> & { readonly steps: GuideStep[] },
): Tour {
  const settings = { ...HUNT_DEFAULTS, policy, parameters: 'k=3', time: '3s' };
  let earlier: ReplayScreen['entry'];
  const replaysAnother = ({ entry }: ReplayScreen): boolean =>
    entry !== undefined && entry !== earlier && (entry.policy !== policy || entry.params.k !== 3);
  return {
    ...about,
    begin() {
      earlier = replay.entry;
      hunt.prepare(settings);
      return steps;
    },
    isIntact: () => hunt.settings === settings && !replaysAnother(replay),
  };
}

/** The second text is one row, so that a low terminal has room for the caches. */
function stepping(replay: ReplayScreen, policy: string, presses: number): GuideStep[] {
  const step = (text: string): GuideStep => ({
    screen: replay,
    text: () => replay.entry && text,
    key: 'right',
    effect: 'step',
  });
  return [
    step(
      `These requests are a lasso: they go round a cycle for ever. ${policy} and the optimum both get them, one at a time.`,
    ),
    { ...step('Watch which pages each side keeps, and what it pays.'), presses },
  ];
}
