const FRAMES = 6
const CAUSES = 3

// Names from the system and the schema. PostgreSQL's `detail`, `where` and `hint` quote rows, and a URL's error has `input`.
const NAMES = ['code', 'syscall', 'table', 'column', 'constraint', 'routine']
const NAME = /^\w{1,63}$/
const FRAME = /^ {4}at ((?:.+ \()?(?:file:|node:|\/|[A-Z]:\\).+:\d+:\d+\)?)$/

// Databases and parsers quote values in their messages, in ways that no filter foresees. These are known to hold none.
const HARMLESS = [
  /^(UNIQUE|NOT NULL|CHECK|FOREIGN KEY) constraint failed(: [\w., ]+)?$/,
  /^no such (table|column): [\w.]+$/,
  /^(Connection terminated( unexpectedly| due to connection timeout)?|timeout exceeded when trying to connect|Query read timeout)$/,
]

/** What kind of error it is and where it arose, without any value that it carries. */
export function describeFault(error: unknown, causes = CAUSES): object {
  if (!(error instanceof Error)) return { type: typeof error }
  const names = NAMES.map(name => [name, Reflect.get(error, name)]).filter(
    ([, value]) => typeof value === 'string' && NAME.test(value),
  )
  return {
    type: error.constructor.name,
    ...Object.fromEntries(names),
    message: HARMLESS.some(pattern => pattern.test(error.message)) ? error.message : undefined,
    stack: framesOf(error),
    cause: error.cause !== undefined && causes > 0 ? describeFault(error.cause, causes - 1) : undefined,
  }
}

function framesOf({ stack = '', message }: Error): string[] {
  // A stack begins with the message, whose own lines could pass for frames.
  return stack
    .split('\n')
    .slice(String(message).split('\n').length)
    .flatMap(line => FRAME.exec(line)?.[1]?.replace(/file:.*\/\.output\/server\//, '') ?? [])
    .slice(0, FRAMES)
}
