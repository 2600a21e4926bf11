import { parseBroadcast } from './parse'
import { toHex, utf8 } from './bytes'
import { stated, typedCode } from './facts'
import { fieldsIn, type Field } from './fields'
import type { Metadata } from './metadata'
import type { Broadcast } from './model'
import { writeBroadcast } from './write'

const FIELDS = fieldsIn(16)

/** A broadcast as the organiser's form shows it. */
export function formOf(broadcast: Broadcast) {
  const { name = '', address = '', addressType, broadcastId, setId, standardQuality = false, highQuality = false } = broadcast
  return {
    name,
    code: typedCode(broadcast) ?? '',
    programme: broadcast.publicMetadata?.programme ?? broadcast.subgroups[0]?.metadata?.programme ?? '',
    isAssisted: stated(broadcast, 'assistedListening').length > 0,
    standardQuality,
    highQuality,
    address,
    addressType: String(addressType ?? ''),
    broadcastId: broadcastId === undefined ? '' : toHex(broadcastId, 6),
    setId: setId === undefined ? '' : toHex(setId),
  }
}
export type BroadcastForm = ReturnType<typeof formOf>

function typed<T>(value: string, { label, rule, read }: Field<T>): T | undefined {
  const text = value.trim().replace(/^0x/i, '')
  const content = read(text, () => undefined)
  if (text && content === undefined) throw new RangeError(`The ${label} ${rule}.`)
  return content
}

/** The code for a filled form. It keeps all of the `scanned` code that the form does not show, and its very text if nothing changed. */
export function codeFromForm(form: BroadcastForm, scanned: string): string {
  const base = parseBroadcast(scanned)
  const before = formOf(base)
  const changed = (field: keyof BroadcastForm) => form[field] !== before[field]
  if (base.faults.length === 0 && JSON.stringify(form) === JSON.stringify(before)) return scanned
  if (base.encrypted && !base.code && !form.code) throw new RangeError('This broadcast is encrypted. Type its broadcast code.')

  const described: Metadata = {
    ...(changed('programme') && { programme: form.programme.trim() || undefined }),
    ...(changed('isAssisted') && { assistedListening: form.isAssisted ? 0 : undefined }),
  }
  const describe = (metadata: Metadata | undefined) => {
    const merged = { ...metadata, ...described }
    return Object.values(merged).some(value => value !== undefined) ? merged : undefined
  }
  const addressType = typed(form.addressType, FIELDS.addressType)
  const address = typed(form.address, FIELDS.address)
  if (address && addressType === undefined) throw new RangeError('Choose the type of the address, or leave the address out.')
  return writeBroadcast({
    ...base,
    name: form.name.trim(),
    code: changed('code') ? (form.code ? utf8(form.code) : undefined) : base.code,
    standardQuality: form.standardQuality || undefined,
    highQuality: form.highQuality || undefined,
    addressType,
    address,
    broadcastId: typed(form.broadcastId, FIELDS.broadcastId),
    setId: typed(form.setId, FIELDS.setId),
    publicMetadata: describe(base.publicMetadata),
    subgroups: base.subgroups.map(subgroup => ({ ...subgroup, metadata: subgroup.metadata && describe(subgroup.metadata) })),
  })
}
