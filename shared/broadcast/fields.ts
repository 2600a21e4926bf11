import { fromBase64, readableText } from './bytes'
import { readMetadata } from './metadata'
import { ANY_STREAM, CODE_BYTES, MAX_SUBGROUPS } from './model'

/** How one item's value is read. `read` gives undefined where it breaks `rule`, and may complain of a part. */
export interface Field<T> {
  label: string
  rule: string
  read: (value: string, complain: (rule: string) => void) => T | undefined
}

function numberField(label: string, min: number, max: number, radix: 10 | 16): Field<number> {
  const digits = radix === 16 ? /^[\da-f]+$/i : /^\d+$/
  const range = [min, max].map(limit => limit.toString(radix).toUpperCase())
  return {
    label,
    rule: `must be ${max === 1 ? range.join(' or ') : `a ${radix === 16 ? 'hexadecimal ' : ''}number from ${range.join(' to ')}`}`,
    read(value) {
      const number = digits.test(value) ? parseInt(value, radix) : NaN
      return number >= min && number <= max ? number : undefined
    },
  }
}

function base64Field<T>(
  label: string,
  rule: string,
  read: (bytes: Uint8Array, complain: (rule: string) => void) => T | undefined,
) {
  return {
    label,
    rule,
    read(value, complain) {
      const bytes = fromBase64(value)
      return bytes && read(bytes, complain)
    },
  } satisfies Field<T>
}

function flagField(label: string): Field<boolean> {
  return { label, rule: 'must be 0 or 1', read: value => (/^[01]$/.test(value) ? value === '1' : undefined) }
}

/** The standard form writes its numbers in hexadecimal, and Android 14's in decimal. */
export function fieldsIn(radix: 10 | 16) {
  const mask = (label: string): Field<number> => {
    const field = numberField(label, 0, ANY_STREAM, radix)
    // All 32 bits, as a signed integer prints them.
    return { ...field, read: (value, complain) => (radix === 10 && value === '-1' ? ANY_STREAM : field.read(value, complain)) }
  }
  return {
    service: {
      label: 'service',
      rule: 'must be 184F, which is broadcast audio',
      read: (value: string) => /^184F$/i.exec(value)?.[0],
    },
    name: base64Field('name', 'must be readable text in base64', readableText),
    addressType: numberField('address type', 0, 1, radix),
    address: {
      label: 'address',
      rule: 'must be 12 hexadecimal digits',
      read: (value: string) =>
        /^[\da-f]{2}([:-]?[\da-f]{2}){5}$/i.test(value) ? value.toUpperCase().match(/\w\w/g)?.join(':') : undefined,
    },
    broadcastId: numberField('broadcast id', 0, 0xff_ffff, radix),
    setId: numberField('advertising set id', 0, 0xf, radix),
    interval: numberField('advertising interval', 0, 0xffff, radix),
    code: base64Field('broadcast code', `must have ${CODE_BYTES.min} to ${CODE_BYTES.max} bytes`, bytes =>
      fitsAsCode(bytes) ? bytes : undefined,
    ),
    standardQuality: flagField('standard quality'),
    highQuality: flagField('high quality'),
    publicMetadata: base64Field('public metadata', 'must be base64', readMetadata),
    vendorData: base64Field('vendor data', 'must be base64', bytes => bytes),
    subgroupCount: numberField('number of subgroups', 1, MAX_SUBGROUPS, radix),
    streams: mask('stream mask'),
    offeredStreams: mask('mask of offered streams'),
    streamCount: numberField('number of streams', 0, 31, radix),
    metadata: base64Field("subgroup's metadata", 'must be base64', readMetadata),
  }
}

export function fitsAsCode({ length }: Uint8Array): boolean {
  return length >= CODE_BYTES.min && length <= CODE_BYTES.max
}
