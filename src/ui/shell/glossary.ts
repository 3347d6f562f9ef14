/** A word that the app uses, and what it means. */
export interface Term {
  readonly name: string;
  readonly meaning: string;
  /** The help explains the word if this matches what is on the screen. */
  readonly pattern: RegExp;
}

function term(name: string, pattern: RegExp, meaning: string): Term {
  return { name, pattern, meaning };
}

/** Proved, confirmed and unrefuted are explained together, since each is understood by the others. */
const STANDS = /\b(proved|confirmed|unrefuted)\b/i;

/** In the order in which the help lists them. */
export const GLOSSARY: readonly Term[] = [
  term(
    'competitive ratio',
    /\bratios?\b|competitive/i,
    'The least c such that, on every sequence of requests, the policy pays at most c times what the optimum pays, plus a constant. Where there are gains, it is the optimum over the policy.',
  ),
  term(
    'score and target',
    /\b(score|target)\b/,
    'The score is the ratio on the requests of this game alone, from the cold start. The target is a score that some play of these rounds reaches. Neither is the competitive ratio, which is about the long run.',
  ),
  term(
    'policy',
    /\bpolic(y|ies)\b|\bALG\b/,
    'An online algorithm. It must answer requests without knowing all that follow.',
  ),
  term(
    'optimum',
    /\boptimum\b|\bOPT\b/,
    'The best way to serve a sequence, for someone who knows all of it in advance.',
  ),
  term(
    'bound',
    /\bbounds?\b/i,
    'A claim that the ratio is at most some value (an upper bound) or at least some value (a lower bound).',
  ),
  term(
    'proved',
    STANDS,
    'The claim holds at these parameters, however long the sequences of requests are. An independent checker has accepted the proof.',
  ),
  term(
    'confirmed',
    STANDS,
    'A figure or a property holds on every instance that was stated, such as all sequences of up to 7 requests. It says nothing of other instances.',
  ),
  term('unrefuted', STANDS, 'A search found no counterexample. There may still be one.'),
  term(
    'refuted',
    /\brefut(ed|es?)\b/i,
    'The claim is false. A counterexample was found, and was checked by playing it again.',
  ),
  term('inconclusive', /\binconclusive\b/, 'A limit came first, or what was seen is no proof either way.'),
  term('skipped', /\bskipped\b/, "These parameters are outside the claim's conditions."),
  term(
    'erratum',
    /\berrat(um|a)\b/,
    'A statement that is already recorded as false in the form in which it was printed.',
  ),
  term(
    'witness',
    /\bwitness/i,
    'The requests on which a policy reaches a ratio. They show that its ratio is at least that.',
  ),
  term(
    'lasso',
    /\blassos?\b|\)\^n/i,
    'Requests that go on for ever: a prefix, and then a cycle that repeats. In 0^2 (1 2)^n, request 0 comes twice, and then 1 2 again and again.',
  ),
  term('turn', /\bturns?\b/, 'One pass through the cycle of a lasso. Costs "per turn" are averages over the long run.'),
  term(
    'phase',
    /\bphases?\b/i,
    'A stretch of requests that the usual proof treats as one unit. In plain paging it is a longest stretch with at most k different pages.',
  ),
  term(
    'potential Φ',
    /Φ|\bpotential\b/i,
    "A number for each state of both sides, like a bank balance. If at every step the policy's cost plus the change in Φ is at most c times the optimum's cost, then the ratio is at most c.",
  ),
  term(
    'fault',
    /\bfaults?\b|\bhit\b/i,
    'A request for a page that is not in the cache. One for a page that is there is a hit.',
  ),
  term('evict', /\bevict/i, 'To remove a page from the cache, to make room for another.'),
  term(
    'k and s',
    /\b[ks]=\d/,
    "The policy's resources and the optimum's: the size of the cache, or the number of servers.",
  ),
  term('lookahead', /\blookahead\b|\bl=[1-9]/i, 'The policy sees some requests before it must serve them.'),
  term(
    'window',
    /\bwindow\b|\bdeadlines?\b|\bdue\b|\br=\d/i,
    'Requests may be served out of order, but each has a deadline, r arrivals away.',
  ),
  term('checkpoint', /\bcheckpoints?\b/i, 'A saved place in a computation. It can only be moved forward.'),
  term(
    'excursion',
    /\bexcursions?\b/i,
    'What serving a request costs once the checkpoints have moved: 1, plus the distance from the closest one at or behind it.',
  ),
  term('adversary', /\badversar/i, 'Whoever chooses the requests, with the aim of making the ratio large.'),
  term('hunt', /\bhunt/i, 'A search for bad requests. It can refute an upper bound, but never prove one.'),
  term('exact', /\bexact\b/i, 'Computed over every state that can be reached, so no sequence is worse.'),
  term(
    'game',
    /\bgames?\b/i,
    'The best policy against the best adversary. Its value is the least ratio that any policy can have.',
  ),
  term(
    'randomized',
    /\brandomized\b|\bon average\b|\bcoins?\b/i,
    'The policy tosses coins, and its cost is the average over them. The adversary does not see how they fall.',
  ),
  term('deterministic', /\bdeterministic\b/i, 'The policy tosses no coins, so the adversary can foresee every move.'),
  term(
    'strict ratio',
    /\bstrict|\blong-run\b|\badditive\b/i,
    'The worst ratio on a single sequence, with a fixed additive constant, which is 0 unless you give one. The long-run ratio allows any constant.',
  ),
  term('robustness', /\brobust/i, 'The ratio when the predictions may be wrong.'),
  term('consistency', /\bconsist(ency|\.)/i, 'The ratio when the predictions are right.'),
  term('inf', /\binf\b|\binfinite\b|∞/, 'No ratio is large enough: no bound of the form c times the optimum holds.'),
  term(
    'tight',
    /\btight\b|\bslack\b/,
    'The ratio equals the bound. Otherwise the slack is the distance between the two.',
  ),
  term(
    'observed',
    /\bobserved\b|\bseen\b/,
    'The costs grew like this for as long as they were watched. That is no proof.',
  ),
  term(
    'assuming',
    /\bassum(es|ing)\b/,
    "The result rests on something that was not checked, such as a policy's own normalise.",
  ),
  term('grid', /\bgrids?\b/i, 'The parameters at which a claim is checked. A verdict is about those values only.'),
  term(
    'Lean',
    /\bLean\b/,
    'A proof assistant. A theorem in Lean can cover every k. The app names it, and does not check it.',
  ),
];

/** The terms that a text uses. */
export function termsIn(text: string): Term[] {
  return GLOSSARY.filter(({ pattern }) => pattern.test(text));
}
