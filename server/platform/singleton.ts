/** The command and the app are separate bundles in one process, each with its own copy of a module. Both get this one value. */
export function singleton<T>(name: string, make: () => T): T {
  const shared = globalThis as Record<symbol, T | undefined>
  return (shared[Symbol.for(`foyer.${name}`)] ??= make())
}
