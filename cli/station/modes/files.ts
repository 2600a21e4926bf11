import { readdirSync, readFileSync, statSync } from 'node:fs'
import { validateHeaderName, validateHeaderValue } from 'node:http'
import { join } from 'node:path'
import * as v from 'valibot'
import { isNode, isScalar, LineCounter, parseDocument } from 'yaml'
import { DIRECTIONS } from '#shared/admission/model'
import { parseWebUrl } from '#shared/codes/classify'
import { oneOf, problemOfIssue, rule } from '#shared/fields'
import { t } from '#shared/i18n'
import { describeProblem, messageOf } from '#shared/problem'
import { notice } from '../../terminal'
import { MAX_SECONDS } from '../flags'

const MAX_FILE_BYTES = 256 * 1024

const Text = v.pipe(v.string(rule('not_text')), v.nonEmpty(rule('empty')))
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
      v.string(rule('not_boolean')),
      v.regex(/^(true|yes|on|1|false|no|off|0)$/i, rule('not_boolean')),
      v.transform(text => /^(true|yes|on|1)$/i.test(text)),
    ),
    fallback,
  )

const ModeFile = v.object({
  name: Text,
  endpoint: v.optional(
    v.pipe(
      Text,
      v.check(text => Boolean(parseWebUrl(text)), rule('not_web_url')),
    ),
  ),
  method: v.optional(v.pipe(Text, v.regex(/^[a-z-]+$/i, rule('not_method')), v.toUpperCase()), 'POST'),
  header: v.optional(
    v.pipe(
      v.custom<object>(value => !Array.isArray(value), rule('headers_as_list')),
      v.record(v.string(), v.string(rule('not_text')), rule('not_headers')),
      v.check(canBeSent, rule('bad_header')),
    ),
    {},
  ),
  timeout: v.optional(
    v.pipe(
      v.string(rule('not_seconds')),
      v.regex(/^\d+(\.\d+)?$/, rule('not_seconds')),
      v.transform(Number),
      v.maxValue(MAX_SECONDS, rule('too_many_seconds')),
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
})

export type Mode = v.InferOutput<typeof ModeFile> & {
  /** The file and line of a key, for a message. */
  locationOf: (key: string) => string
}

/** The mode of a paired station that has no file for it. */
export const BUILT_IN_MODE: Mode = { ...v.parse(ModeFile, { name: 'DEFAULT' }), locationOf: () => t('command.mode.builtIn') }

export function loadModes(folder: string): Mode[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(t('command.mode.noFolder', { folder }))
  const files = readdirSync(folder).filter(name => /\.ya?ml$/.test(name))
  const modes = files.sort().map(name => loadMode(join(folder, name)))
  for (const mode of modes) {
    const first = modes.find(({ name }) => name === mode.name) ?? mode
    if (first !== mode)
      throw new Error(
        t('command.mode.nameTaken', { location: mode.locationOf('name'), name: mode.name, other: first.locationOf('name') }),
      )
  }
  return modes
}

function loadMode(file: string): Mode {
  const stats = statSync(file)
  if (!stats.isFile() || stats.size > MAX_FILE_BYTES) throw new Error(t('command.mode.tooLarge', { file }))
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
  const locationAt = (offset = 0) => `${file}:${Math.max(1, lineCounter.linePos(offset).line)}`
  const locationOf = (...path: unknown[]): string => {
    const node = document.getIn(path, true)
    return isNode(node) || path.length === 0 ? locationAt(isNode(node) ? node.range?.[0] : 0) : locationOf(...path.slice(0, -1))
  }

  const [syntax] = document.errors
  if (syntax) throw new Error(`${locationAt(syntax.pos[0])}: ${syntax.message}.`)
  let content: unknown
  try {
    content = document.toJS()
  } catch (error) {
    throw new Error(`${locationAt()}: ${messageOf(error)}.`, { cause: error })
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
    throw new Error(`${locationOf(...path)}: ${describeProblem({ code, params: { ...params, field: String(path[0]) } })}`)
  }

  const mode = parsed.output
  const forbidden = mode.endpoint ? (['gate', 'direction'] as const) : (['enable_input', 'enable_trigger_req'] as const)
  for (const key of forbidden)
    if (mode[key])
      throw new Error(
        t(mode.endpoint ? 'command.mode.needsNoEndpoint' : 'command.mode.needsEndpoint', { location: locationOf(key), key }),
      )
  for (const key of Object.keys(given))
    if (!Object.hasOwn(ModeFile.entries, key)) notice(t('command.mode.unknownKey', { location: locationOf(key), key }))
  return { ...mode, locationOf }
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
  const badLine = text.split('\n').findIndex(line => line.includes('\uFFFD') && !line.trimStart().startsWith('#'))
  if (badLine >= 0) throw new Error(t('command.mode.notUtf8', { file, line: String(badLine + 1) }))
  return text
}
