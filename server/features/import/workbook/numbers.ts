import { damaged, unescapeXml, type Archive } from './archive'

const DAY_MS = 86_400_000
// A spreadsheet keeps 15 digits. The exponent marks a longer number as rounded.
const FIRST_ROUNDED = 1e15
// Excel's own limit.
const LONGEST_PATTERN = 255
const BUILT_IN_DATES = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/

/** Writes a number as its cell's style shows it, as far as that changes its meaning. */
export type NumberFormatter = (value: number, style: number) => string

export async function readNumberStyles(archive: Archive, part: string, countsFrom1904: boolean): Promise<NumberFormatter> {
  const patterns = new Map<string, (value: number) => string>()
  const styles: ((value: number) => string)[] = []
  const dayZero = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)
  let isInCellStyles = false
  await archive.read(part, {
    open(name, attributes) {
      if (name === 'cellXfs') isInCellStyles = true
      if (styles.length + patterns.size > 100_000 || (name !== 'numFmt' && name !== 'xf')) return
      const { numFmtId = '0', formatCode = '' } = attributes()
      if (name === 'numFmt') patterns.set(numFmtId, formatterFor(unescapeXml(formatCode).slice(0, LONGEST_PATTERN), dayZero))
      else if (isInCellStyles)
        styles.push(patterns.get(numFmtId) ?? formatterFor(BUILT_IN_DATES.test(numFmtId) ? 'd' : '', dayZero))
    },
    close(name) {
      if (name === 'cellXfs') isInCellStyles = false
    },
  })
  const hasNoStyles = !archive.names.includes(part.toLowerCase())
  return (value, style) => {
    // Without its style, a code would silently lose its leading zeros.
    if (hasNoStyles && style > 0) throw damaged()
    return Math.abs(value) >= FIRST_ROUNDED ? value.toExponential(5).toUpperCase() : (styles[style] ?? plain)(value)
  }
}

function formatterFor(pattern: string, dayZero: number): (value: number) => string {
  // Such as 00000 or "T-"0000: the zeros and the text are part of the code on the ticket.
  const [, before = '', zeros] = /^((?:"[^"]*"|\\.|-)*)(0+)$/.exec(pattern) ?? []
  if (zeros) {
    const prefix = before.replace(/"([^"]*)"|\\(.)/g, '$1$2')
    return value => (Number.isInteger(value) && value >= 0 ? prefix + String(value).padStart(zeros.length, '0') : plain(value))
  }
  const isDate = /[dmyhs]/i.test(pattern.replace(/"[^"]*"|\[[^[\]]*\]|[\\_*].|general|standard/gi, ''))
  return isDate ? value => (value >= 0 && value < 2_900_000 ? date(value, dayZero) : plain(value)) : plain
}

function plain(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)))
}

function date(days: number, dayZero: number): string {
  const text = new Date(dayZero + Math.round((days * DAY_MS) / 1000) * 1000).toISOString()
  const time = text.slice(11, 19).replace(/:00$/, '')
  if (days < 1) return time
  return Number.isInteger(days) ? text.slice(0, 10) : `${text.slice(0, 10)} ${time}`
}
