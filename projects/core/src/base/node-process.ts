type Listener = (value: unknown, origin: string) => void;

/** As much of Node's `process` as the core uses, without needing Node's types. */
interface NodeProcess {
  readonly env?: Record<string, string | undefined>;
  readonly versions?: { readonly node?: string };
  readonly sourceMapsEnabled?: boolean;
  readonly stdout?: { readonly isTTY?: boolean };
  readonly stderr?: { readonly isTTY?: boolean };
  cwd?(): string;
  getBuiltinModule?(name: string): unknown;
  on?(event: string, listener: Listener): unknown;
  off?(event: string, listener: Listener): unknown;
}

/** Nothing in a browser, or a bundler's stand-in with some of it. */
export const nodeProcess = (): NodeProcess | undefined => (globalThis as { process?: NodeProcess }).process;
