import type { z } from 'zod';
import type { Entry } from '../../io/saved/entry.js';
import type { Budget } from '../../kernel/budget.js';
import type { PotentialTable } from '../../kernel/evidence.js';
import { loadSupplied, type namedCodeSchema, savedStatement, suppliedFor } from '../../registry/saved-statement.js';
import { checkSharedSlices } from '../../settle/shared-check.js';

export interface FileHeads {
  readonly named: z.infer<typeof namedCodeSchema>;
  /** The file's entries without their potentials. */
  readonly heads: readonly Entry[];
}

/** What each other thread of one `check` does: slices of the large potentials in the file. */
export async function serve({ named, heads }: FileHeads, budget: Budget): Promise<object> {
  const supplied = await loadSupplied(named);
  const statements = await Promise.allSettled(
    heads.map(async (head) => savedStatement(head, suppliedFor(head, heads, supplied))),
  );
  return {
    check(entry: number, table: PotentialTable, cells: Int32Array): void {
      const statement = statements[entry];
      if (statement.status === 'fulfilled') checkSharedSlices(statement.value, table, cells, budget);
    },
  };
}
