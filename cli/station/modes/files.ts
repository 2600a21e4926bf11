import { readdirSync, readFileSync, statSync } from 'node:fs'
import { validateHeaderName, validateHeaderValue } from 'node:http'
import { join } from 'node:path'
import * as v from 'valibot'
import { isNode, isScalar, LineCounter, parseDocument } from 'yaml'
import { DIRECTIONS } from '#shared/admission/model'
import { oneOf, problemOfIssue } from '#shared/fields'
import { parseWebUrl } from '#shared/codes/classify'
import { describeProblem, messageOf } from '#shared/problem'
import { MAX_SECONDS } from '../flags'
import { notice } from '../output'

const MAX_FILE_BYTES = 256 * 1024
const SECONDS_RULE = 'must be a number of seconds'

const Text = v.pipe(v.string('must be text'), v.nonEmpty('must not be empty'))
const Texts = v.optional(
  v.pipe(
    v.unknown(),
    v.transform(value => [value].flat()),
    v.array(Text),
  ),
  [],
)
const flag = (fallback: 'true' | 'false') =>
  v.optional(
    v.pipe(
      v.string('must be true or false'),
      v.regex(/^(true|yes|on|1|false|no|off|0)$/i, 'must be true or false'),
      v.transform(text => /^(true|yes|on|1)$/i.test(text)),
    ),
    fallback,
  )

const ModeFile = v.object(
  {
    name: Text,
    endpoint: v.optional(
      v.pipe(
        Text,
        v.check(text => Boolean(parseWebUrl(text)), 'must be an http or https address'),
      ),
    ),
    method: v.optional(v.pipe(Text, v.regex(/^[a-z-]+$/i, 'must be an HTTP method, such as POST'), v.toUpperCase()), 'POST'),
    header: v.optional(
      v.pipe(
        v.custom<object>(value => !Array.isArray(value), 'must be names with values, and no list'),
        v.record(v.string(), v.string('must be text'), 'must be names with values'),
        v.check(canBeSent, 'holds a name or a value that HTTP does not allow'),
      ),
      {},
    ),
    timeout: v.optional(
      v.pipe(
        v.string(SECONDS_RULE),
        v.regex(/^\d+(\.\d+)?$/, SECONDS_RULE),
        v.transform(Number),
        v.maxValue(MAX_SECONDS, 'is too long'),
      ),
    ),
    trigger: Texts,
    enable_trigger_req: flag('false'),
    prefix_trigger: Texts,
    strip_prefix: flag('false'),
    enable_input: flag('false'),
    eval_mathops: flag('true'),
    gate: v.optional(Text),
    direction: v.optional(oneOf(DIRECTIONS)),
  },
  'is missing',
)

export type Mode = v.InferOutput<typeof ModeFile> & {
  /** The file and line of a key, for a message. */
  placeOf: (key: string) => string
}

/** The mode of a paired station that has no file for it. */
export const PLAIN_MODE: Mode = { ...v.parse(ModeFile, { name: 'DEFAULT' }), placeOf: () => 'The default mode' }

export function loadModes(folder: string): Mode[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`Modes directory ${folder} does not exist. Give --modes-dir, or pair with --invite, or see --help.`)
  const files = readdirSync(folder).filter(name => /\.ya?ml$/.test(name))
  const modes = files.sort().map(name => loadMode(join(folder, name)))
  for (const mode of modes) {
    const first = modes.find(({ name }) => name === mode.name) ?? mode
    if (first !== mode) throw new Error(`${mode.placeOf('name')}: the name ${mode.name} is taken by ${first.placeOf('name')}.`)
  }
  return modes
}

function loadMode(file: string): Mode {
  const stats = statSync(file)
  if (!stats.isFile() || stats.size > MAX_FILE_BYTES) throw new Error(`${file}:1: a mode must be a file of at most 256 KB.`)
  const lineCounter = new LineCounter()
  // Every value is read as text, so that the trigger 0012 keeps its zeros.
  const options = {
    schema: 'failsafe',
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
    lineCounter,
  } as const
  const document = parseDocument(textOf(file), options)
  const placeAt = (offset = 0) => `${file}:${Math.max(1, lineCounter.linePos(offset).line)}`
  const placeOf = (...path: unknown[]): string => {
    const node = document.getIn(path, true)
    return isNode(node) || path.length === 0 ? placeAt(isNode(node) ? node.range?.[0] : 0) : placeOf(...path.slice(0, -1))
  }

  const [syntax] = document.errors
  if (syntax) throw new Error(`${placeAt(syntax.pos[0])}: ${syntax.message}.`)
  let content: unknown
  try {
    content = document.toJS()
  } catch (error) {
    throw new Error(`${placeAt()}: ${messageOf(error)}.`, { cause: error })
  }
  const entries = content && typeof content === 'object' ? Object.entries(content) : []
  const isBlank = ([key, value]: [string, unknown]) => {
    const node = document.get(key, true)
    // In quotation marks, YAML's words for nothing are text: "~" may well be a prefix.
    const isQuoted = isScalar(node) && node.type !== 'PLAIN'
    return !value || (!isQuoted && (value === '~' || value === 'null'))
  }
  const given = Object.fromEntries(entries.filter(entry => !isBlank(entry)))
  const parsed = v.safeParse(ModeFile, given)
  if (!parsed.success) {
    const [issue] = parsed.issues
    const path = issue.path?.map(({ key }) => key) ?? []
    const { code, params } = problemOfIssue(issue)
    throw new Error(`${placeOf(...path)}: ${describeProblem({ code, params: { ...params, field: String(path[0]) } })}`)
  }

  const mode = parsed.output
  const misfit = mode.endpoint ? (['gate', 'direction'] as const) : (['enable_input', 'enable_trigger_req'] as const)
  for (const key of misfit)
    if (mode[key]) throw new Error(`${placeOf(key)}: ${key} needs a mode ${mode.endpoint ? 'without' : 'with'} an endpoint.`)
  for (const key of Object.keys(given))
    if (!Object.hasOwn(ModeFile.entries, key)) notice(`${placeOf(key)}: ${key} is no key of a mode, and is ignored.`)
  return { ...mode, placeOf }
}

function canBeSent(headers: Record<string, string>): boolean {
  try {
    for (const [name, value] of Object.entries(headers)) {
      validateHeaderName(name)
      validateHeaderValue(name, value)
    }
    return true
  } catch {
    return false
  }
}

/** Windows saves UTF-16 with a mark. A legacy code page has none, and guessing it would garble a trigger unseen. */
function textOf(file: string): string {
  const bytes = readFileSync(file)
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8'
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n')
  const spoilt = text.split('\n').findIndex(line => line.includes('\uFFFD') && !line.trimStart().startsWith('#'))
  if (spoilt >= 0) throw new Error(`${file}:${spoilt + 1}: This line is not UTF-8. Save the file as UTF-8.`)
  return text
}
