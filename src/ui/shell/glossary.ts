/** A word that the app or the manual uses, and what it means. `npm run docs` writes docs/glossary.md from these. */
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
    'online and offline',
    /\bo(n|ff)line\b/i,
    'An online algorithm sees the requests one at a time. An offline algorithm knows the whole sequence in advance.',
  ),
  term('ALG and OPT', /\bALG\b/, 'What the policy pays, and what the optimum pays, for the same requests.'),
  term(
    'bound',
    /\bbounds?\b/i,
    'A claim that the ratio is at most some value (an upper bound) or at least some value (a lower bound).',
  ),
  term(
    'claim',
    /\bclaims?\b/i,
    'A statement to be tested, such as a bound on a ratio. It is given by a flag or written in a file.',
  ),
  term(
    'verdict',
    /\bverdicts?\b/i,
    'The outcome of testing a claim: proved, confirmed, refuted, unrefuted, inconclusive or skipped.',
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
    'certificate',
    /\bcertificates?\b/i,
    'A proof written as data, such as a potential or a strategy. It can be saved, and checked without the search that found it.',
  ),
  term(
    'checker',
    /\bchecker\b/i,
    "The small part of worstcase that plays every move of a certificate or a witness again under the problem's rules. It trusts nothing that a search reports.",
  ),
  term(
    'lasso',
    /\blassos?\b|\)\^n/i,
    'Requests that go on for ever: a prefix, and then a cycle that repeats. In 0^2 (1 2)^n, request 0 comes twice, and then 1 2 again and again.',
  ),
  term(
    'trap',
    /\btraps?\b/i,
    "A lasso on whose cycle the policy pays and the optimum does not. It shows that the policy's ratio is infinite.",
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
    'work function',
    /\bwork.functions?\b/i,
    'For each configuration, the least cost of serving the requests so far and ending in it. It sums up all that matters of the past for the optimum.',
  ),
  term(
    'configuration',
    /\bconfigurations?\b/i,
    "How one side stands under the problem's rules, such as the pages in its cache. A policy's state also has whatever it remembers.",
  ),
  term(
    'schedule',
    /\bschedules?\b/i,
    "One way to serve a sequence, move by move. The optimum's cost is that of the best schedule.",
  ),
  term(
    'dominated',
    /\bdomina(ted|tes|nce)\b/i,
    'One configuration is dominated by another if the other is so much cheaper to reach that it can pay for catching up and be no worse off. Searches leave such configurations out.',
  ),
  term(
    'catching up',
    /\bcatch(ing|es)? up\b/i,
    'The most that it can cost a side to be in one configuration and not in another, whatever requests follow. In paging it is the cost of loading the pages that it lacks.',
  ),
  term(
    'renaming',
    /\brenam/i,
    'An exchange of the names of requests that changes no cost. States that differ only by a renaming count as one, which lets a finite search cover any number of pages.',
  ),
  term(
    'universe',
    /\buniverse\b/i,
    'The set of all requests that may be made. In paging it is unbounded, unless the parameter pages caps it.',
  ),
  term(
    'referee',
    /\breferee\b/i,
    'The object through which a policy makes its moves, such as the cache. It counts the cost and refuses illegal moves.',
  ),
  term(
    'normalise',
    /\bnormalise/i,
    'An optional function of a policy that rewrites its state into a standard one with the same behaviour, as by winding a clock back. It can make the number of states finite.',
  ),
  term(
    'fault',
    /\bfaults?\b|\bhit\b/i,
    'A request for a page that is not in the cache. One for a page that is there is a hit.',
  ),
  term('evict', /\bevict/i, 'To remove a page from the cache, to make room for another.'),
  term('trace', /\btraces?\b/i, 'A recorded sequence of requests from a real system, in a file.'),
  term('miss ratio', /\bmiss.ratios?\b/i, "A policy's cost on a trace, divided by the cost of missing every request."),
  term(
    'black box',
    /\bblack.box/i,
    'An existing cache that shows only whether each request hit. Its state is hidden, so it can be measured and attacked, but no long-run ratio is proved for it.',
  ),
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
  term(
    'oblivious adversary',
    /\boblivious\b/i,
    "An adversary that knows the policy, but fixes all its requests before any coin is tossed. A randomized policy's ratio is measured against it.",
  ),
  term(
    'adaptive adversary',
    /\badaptive\b/i,
    "An adversary that chooses each request after seeing the policy's moves. The adaptive online adversary must also serve its own requests as it goes. An upper bound against it holds against the oblivious adversary too.",
  ),
  term(
    'family',
    /\bfamil(y|ies)\b/i,
    'A lasso that is written once for all values of the parameters, such as 0^2 (1..k)^n. A fixed family is an adversary that always plays such a lasso.',
  ),
  term(
    'random source',
    /\brandom source\b/i,
    'An adversary that draws its requests at random, and never sees the policy. It is called a source for short.',
  ),
  term(
    'best reply',
    /\bbest repl(y|ies)\b/i,
    'The policy that does best against one given adversary. Its ratio there is a lower bound for every policy.',
  ),
  term(
    "Yao's principle",
    /\bYao\b/,
    'If every deterministic policy has an expected cost of at least c times the expected optimum on a random source, then no randomized policy has a ratio below c.',
  ),
  term('hunt', /\bhunt/i, 'A search for bad requests. It can refute an upper bound, but never prove one.'),
  term('exact', /\bexact\b/i, 'Computed over every state that can be reached, so no sequence is worse.'),
  term('bracket', /\bbracket/i, 'A lower and an upper bound that have not met. The true value lies between them.'),
  term(
    'game',
    /\bgames?\b/i,
    'The best policy against the best adversary. Its value is the least ratio that any policy can have.',
  ),
  term('player', /\bplayer\b/i, 'The side of a game that serves the requests. Its strategy is a policy.'),
  term(
    'strategy',
    /\bstrateg(y|ies)\b/i,
    'What one side of a game does in each state. In a hunt, the word means the method of search.',
  ),
  term(
    'attack and defence',
    /\bdefences?\b/i,
    "In a game, the adversary's strategy and the player's. Against one policy, an attack is a witness.",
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
  term(
    'additive constant',
    /\badditive\b/i,
    'The b in ALG ≤ c · OPT + b. The competitive ratio allows any b that does not depend on the sequence, so no single finite sequence can refute it.',
  ),
  term(
    'gain',
    /\bgains?\b/i,
    'What a move earns in a problem where more is better, such as matching. The ratio is then OPT over ALG.',
  ),
  term(
    'prediction',
    /\bpredictions?\b/i,
    'A request, or a part of one, that tells the policy something about later requests. It may be wrong.',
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
    'sweep',
    /\bsweeps?\b/,
    'A range or a list of values for a parameter, such as k=2..6. Each combination of values is a point, and has its own result.',
  ),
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
