import { fromBase64, readableText } from './bytes'
import type { FieldName, Rule } from './faults'
import { readMetadata } from './metadata'
import { ANY_STREAM, CODE_BYTES, MAX_SUBGROUPS } from './model'

/** How one item's value is read. `read` gives undefined where it breaks `rule`, and may report a faulty part. */
export interface Field<T> {
  name: FieldName
  rule: Rule
  read: (value: string, report: (rule: Rule) => void) => T | undefined
}

const CODE_SIZE: Rule = { code: 'wrong_size', params: { min: String(CODE_BYTES.min), max: String(CODE_BYTES.max) } }

function numberField(name: FieldName, min: number, max: number, radix: 10 | 16): Field<number> {
  const digits = radix === 16 ? /^[\da-f]+$/i : /^\d+$/
  const write = (limit: number) => limit.toString(radix).toUpperCase()
  const code = radix === 16 ? 'not_hexadecimal' : 'not_decimal'
  return {
    name,
    rule: max === 1 ? { code: 'not_flag' } : { code, params: { min: write(min), max: write(max) } },
    read(value) {
      const number = digits.test(value) ? parseInt(value, radix) : NaN
      return number >= min && number <= max ? number : undefined
    },
  }
}

function base64Field<T>(name: FieldName, rule: Rule, read: (bytes: Uint8Array, report: (rule: Rule) => void) => T | undefined) {
  return {
    name,
    rule,
    read(value, report) {
      const bytes = fromBase64(value)
      return bytes && read(bytes, report)
    },
  } satisfies Field<T>
}

function flagField(name: FieldName): Field<boolean> {
  return { name, rule: { code: 'not_flag' }, read: value => (/^[01]$/.test(value) ? value === '1' : undefined) }
}

/** The standard form writes its numbers in hexadecimal, and Android 14's in decimal. */
export function fieldsIn(radix: 10 | 16) {
  const mask = (name: FieldName): Field<number> => {
    const field = numberField(name, 0, ANY_STREAM, radix)
    // All 32 bits, as a signed integer prints them.
    return { ...field, read: (value, report) => (radix === 10 && value === '-1' ? ANY_STREAM : field.read(value, report)) }
  }
  return {
    service: {
      name: 'service',
      rule: { code: 'wrong_service' },
      read: (value: string) => /^184F$/i.exec(value)?.[0],
    } satisfies Field<string>,
    name: base64Field('name', { code: 'not_text' }, readableText),
    addressType: numberField('addressType', 0, 1, radix),
    address: {
      name: 'address',
      rule: { code: 'not_address' },
      read: (value: string) =>
        /^[\da-f]{2}([:-]?[\da-f]{2}){5}$/i.test(value) ? value.toUpperCase().match(/\w\w/g)?.join(':') : undefined,
    } satisfies Field<string>,
    broadcastId: numberField('broadcastId', 0, 0xff_ffff, radix),
    setId: numberField('setId', 0, 0xf, radix),
    interval: numberField('interval', 0, 0xffff, radix),
    code: base64Field('code', CODE_SIZE, bytes => (fitsAsCode(bytes) ? bytes : undefined)),
    standardQuality: flagField('standardQuality'),
    highQuality: flagField('highQuality'),
    publicMetadata: base64Field('publicMetadata', { code: 'not_base64' }, readMetadata),
    vendorData: base64Field('vendorData', { code: 'not_base64' }, bytes => bytes),
    subgroupCount: numberField('subgroupCount', 1, MAX_SUBGROUPS, radix),
    streams: mask('streams'),
    offeredStreams: mask('offeredStreams'),
    streamCount: numberField('streamCount', 0, 31, radix),
    metadata: base64Field('metadata', { code: 'not_base64' }, readMetadata),
  }
}

export function fitsAsCode({ length }: Uint8Array): boolean {
  return length >= CODE_BYTES.min && length <= CODE_BYTES.max
}
