import { Slice } from '../../engines/ratio/on-demand/slice.js';
import type { Budget } from '../../kernel/budget.js';
import type { PotentialTable } from '../../kernel/evidence.js';
import { type PolicySpec, policyStatement } from '../../registry/statement.js';
import { checkSharedSlices } from '../../settle/shared-check.js';

/** What each other thread of one large `ratio` does: a slice of the search, and then slices of the check. */
export async function serve(spec: PolicySpec, budget: Budget): Promise<object> {
  const statement = await policyStatement(spec);
  const check = (table: PotentialTable, cells: Int32Array): void => checkSharedSlices(statement, table, cells, budget);
  return Object.assign(new Slice(statement.subject.model, budget), { check });
}
