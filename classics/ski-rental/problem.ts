import { defineProblem, type LegalMove, z } from 'worstcase';

type Skis = 'renting' | 'owning';

// Each day of skiing costs 1 in rent, until the skis are bought for B.
export default defineProblem({
  name: 'ski-rental',
  summary: 'rent skis for 1 a day or buy them for B, not knowing how long the season lasts',
  params: {
    B: z.int().min(1).max(1000).describe('the price of skis, in days of rent'),
    predicted: z
      .boolean()
      .default(false)
      .describe('whether the first request is a prediction: long for a season of at least B days, or short'),
  },
  examples: [{ B: 4 }, { B: 4, predicted: true }],
  requests: ({ predicted }) => (predicted ? (['ski', 'long', 'short'] as const) : (['ski'] as const)),
  start: (): Skis => 'renting',
  moves(state, request, { B }): LegalMove<Skis>[] {
    if (state === 'owning' || request !== 'ski') return [{ to: state, cost: 0 }];
    return [
      { to: 'renting', cost: 1 },
      { to: 'owning', cost: B },
    ];
  },
  explain(state, request, to) {
    if (request !== 'ski') return `A ${request} season is predicted`;
    if (state === 'owning') return 'The skis are already owned';
    return to === 'owning' ? 'The skis are bought' : 'The skis are rented for the day';
  },

  // The prediction comes first, and only days follow it.
  input: {
    when: ({ predicted }) => predicted,
    start: () => 'prediction',
    next: (due, request) => (due === (request === 'ski' ? 'day' : 'prediction') ? 'day' : undefined),
  },

  // A season is long if it has at least B days. Counting no further leaves finitely many states.
  rightPredictions: {
    when: ({ predicted }) => predicted,
    start: () => ({ said: 'nothing', days: 0 }),
    next: ({ said, days }, request, { B }) =>
      request === 'ski' ? { said, days: Math.min(days + 1, B) } : { said: request, days },
    mayEnd: ({ said, days }, { B }) => said === (days === B ? 'long' : 'short'),
  },
});
