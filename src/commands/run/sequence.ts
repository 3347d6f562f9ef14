import { z } from 'zod';
import { type LassoFormula, lassoFormulaSchema } from '../../common/notation/lasso-formula.js';
import { expand, lengthOf, powersSchema } from '../../common/notation/powers.js';
import { measureText } from '../../common/numbers.js';
import { namer } from '../../common/steps/own-state.js';
import { type Step, type Timeline, timelineOf } from '../../common/steps/timeline.js';
import { costsOfBoth, isSampled, sequenceCosts } from '../../engines/run/sequence-costs.js';
import type { Budget } from '../../kernel/budget.js';
import { requireSequence } from '../../kernel/input.js';
import { type Lasso, lassoSchema, type Sequence, unroll } from '../../kernel/lasso.js';
import type { Model, Optimum, Subject } from '../../kernel/model.js';
import { hidesState, type Statement } from '../../kernel/statement.js';
import { statedParams } from '../../registry/rival.js';
import { policySpecSchema, vettedStatement } from '../../registry/statement.js';
import { defineJob, defineTask, inOrder, type Session } from '../../runtime/job.js';
import { outsideStateOf } from '../../settle/doubts.js';
import { breaksStrictBound } from '../../settle/observed.js';
import { inexactFields } from '../../settle/replay-witness.js';
import { witnessEntry } from '../../settle/result.js';
import { settleWitness, verdictOnCosts } from '../../settle/witness.js';
import { gate } from '../observed-gate.js';
import { outsideStateWarning, warnOfPolicy } from '../policy-warning.js';
import { type LineWithEntry, saving } from '../sweep.js';
import { inputsOf, type RunInput } from './inputs.js';
import type { RunCosts, RunLine, ShownStep, ShownSteps } from './line.js';
import { sequenceOptions } from './options.js';

const BUILT_IN_NAMES = /^[\w/,-]+$/;
const SHORT_LITERAL_SEQUENCE = /^(?!.*\.\.)[^^]{1,300}$/s;
const TURNS_SHOWN = 2;
const BYTES_PER_REQUEST = Uint32Array.BYTES_PER_ELEMENT;

type JudgedCosts = RunCosts & { readonly seemsAbove: boolean };
type Options = z.output<typeof sequenceOptions>;

export const runJob = defineJob({
  options: sequenceOptions,
  isLight: ({ policy = '', versus = policy, seq = '', cycle }) =>
    BUILT_IN_NAMES.test(`${policy},${versus}`) && cycle === undefined && SHORT_LITERAL_SEQUENCE.test(seq),
  async *run(options, session): AsyncGenerator<RunLine> {
    const results = inOrder(await inputsOf(options), (input) => runInput(input, options, session));
    yield* saving(results, options.out, session);
  },
});

export async function runInput(
  { point, lasso, powers, formula, names }: RunInput,
  { steps, seed, observed: isGated }: Options,
  session: Session,
): Promise<LineWithEntry<RunLine>> {
  const { spec, statement, label } = point;
  // Any other policy's warning comes with its costs, which saves a task for each point.
  if (hidesState(statement)) await warnOfPolicy(point, session);
  const input = { spec, lasso, powers, formula, steps, seed, observed: isGated, names: steps ? names : undefined };
  const line = await session.run(runLasso, input, { label });
  if (line.outsideState !== undefined) session.warn(outsideStateWarning(line.outsideState));
  const ratio = isSampled(line) ? undefined : line.ratio;
  const { observed, assumes } = line;
  const shown = formula ? { witness: line.witness, formula } : { witness: lasso };
  const entry = witnessEntry(statement, { ...shown, ratio, observed, assumes, additive: spec.additive, names });
  const showsRequests = names.length > 0 && (line.witness !== undefined || line.steps !== undefined);
  return { line: showsRequests ? { ...line, names } : line, entry };
}

export const runLasso = defineTask({
  name: 'commands/run/sequence#runLasso',
  input: z.object({
    spec: policySpecSchema,
    lasso: lassoSchema,
    powers: powersSchema.optional(),
    formula: lassoFormulaSchema.optional(),
    steps: z.boolean().optional(),
    /** For the steps. */
    names: z.array(z.string()).readonly().optional(),
    seed: z.int(),
    observed: z.boolean().optional(),
  }),
  async run({ spec, lasso, powers, formula, steps, names = [], seed, observed }, { budget }): Promise<RunLine> {
    const statement = await vettedStatement(spec);
    const { subject, versus } = statement;
    if (powers) budget.reserve(lengthOf(powers) * BYTES_PER_REQUEST);
    const { seemsAbove, ...costs } =
      lasso.cycle.length === 0 && formula === undefined
        ? totalCosts(statement, powers ? expand(powers) : unroll(lasso, 0), seed, budget)
        : costsPerTurn(statement, formula ?? lasso, budget);
    const line: RunLine = {
      policy: subject.name,
      versus: versus?.name,
      ...statedParams(statement),
      objective: subject.model.objective === 'gain' ? 'gain' : undefined,
      ...costs,
      observedAbove: gate({ observed }, costs.verdict, seemsAbove),
      outsideState: outsideStateOf(statement, budget),
    };
    if (!steps) return line;
    const timeline = timelineOf(subject, unroll(lasso, TURNS_SHOWN), budget, { seed, versus, nameOf: namer(names) });
    return { ...line, steps: shownSteps(timeline, subject.model) };
  },
});

function shownSteps({ frames, sampled }: Timeline, { objective, costScale }: Model): ShownSteps {
  const shown = (step: Step): ShownStep => (objective === 'cost' ? step : { ...step, cost: 0, gain: 0 - step.cost });
  const bothSides = frames.map((frame) => ({ ...frame, online: shown(frame.online), offline: shown(frame.offline) }));
  return { frames: bothSides, sampled, costScale };
}

function totalCosts(statement: Statement<Subject>, sequence: Sequence, seed: number, budget: Budget): JudgedCosts {
  const { subject, versus } = statement;
  requireSequence(subject.model, sequence);
  // The optimum gives a bracket when its time is up, and the policy still has to run after that.
  const optimum = (): Optimum => subject.model.optimum(sequence, budget.part(budget.secondsLeft / 2));
  const costs = versus
    ? costsOfBoth(subject, versus, sequence, seed, budget)
    : sequenceCosts(subject, sequence, optimum(), seed, budget);
  return {
    ...costs,
    ...verdictOnCosts(statement, sequence, costs, budget),
    seemsAbove: breaksStrictBound(statement, costs),
  };
}

function costsPerTurn(statement: Statement<Subject>, attack: Lasso | LassoFormula, budget: Budget): JudgedCosts {
  const settled = settleWitness(statement, attack, budget);
  const { measure, verdict, assumes, witness, formula, requests, estimate, versusEstimate, seemsAbove } = settled;
  const { online, offline, ratio } = measureText(measure, statement.subject.model);
  return {
    requests,
    online,
    offline,
    ratio: online === '0' && offline === '0' ? null : ratio,
    witness,
    formula,
    ...inexactFields(measure),
    estimate,
    versusEstimate,
    seemsAbove,
    verdict,
    assumes,
  };
}
