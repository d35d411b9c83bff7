/** What `compileQuery` throws for a malformed query. */
export class QueryError extends SyntaxError {
  /** Always `QueryError`. */
  override readonly name = 'QueryError';
  /** Where in the query the mistake is, counting from 0. */
  readonly position: number;

  /** `expected` says what the query should have at `position`. */
  constructor(expected: string, position: number) {
    super(`Expected ${expected} at character ${position + 1}.`);
    this.position = position;
  }
}
