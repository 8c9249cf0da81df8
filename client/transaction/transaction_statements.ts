export interface TransactionStatements {
  begin: string;
  commit: string;
  rollback: string;
}

export const TRANSACTION: TransactionStatements = {
  begin: "begin",
  commit: "commit",
  rollback: "rollback",
};

export function savepoint(depth: number): TransactionStatements {
  const name = `savepoint safeql_${depth}`;
  return {
    begin: name,
    commit: `release ${name}`,
    // Rolling back to a savepoint keeps it.
    rollback: `rollback to ${name}; release ${name}`,
  };
}
