type Listener = (value: unknown, origin: string) => void;

/** The parts of Node's `process` that the core uses. Declared here, so that the core needs no Node types. */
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

/** In a browser this is `undefined`, or a bundler's partial imitation. */
export const nodeProcess = (): NodeProcess | undefined => (globalThis as { process?: NodeProcess }).process;
