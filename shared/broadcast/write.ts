import { toBase64, toHex, utf8 } from './bytes'
import { BroadcastError } from './faults'
import { writeMetadata, type Metadata } from './metadata'
import { ANY_STREAM, type Broadcast, type Subgroup } from './model'
import { parseBroadcast } from './parse'

const PREFIX = 'BLUETOOTH:UUID:184F;'

function item<T>(key: string, value: T | undefined, write: (value: T) => string | number): string {
  return value === undefined ? '' : `${key}:${write(value)};`
}

const metadataText = (metadata: Metadata) => toBase64(writeMetadata(metadata))

/** Writes the standard form. It throws the parser's first fault if the text would not read back. */
export function writeBroadcast(broadcast: Broadcast): string {
  const text = [
    PREFIX,
    item('BN', broadcast.name, name => toBase64(utf8(name))),
    // Some hearing aids' apps need the quality straight after the name.
    item('SQ', broadcast.standardQuality, Number),
    item('HQ', broadcast.highQuality, Number),
    item('AT', broadcast.addressType, toHex),
    item('AD', broadcast.address, address => address.replaceAll(':', '')),
    item('AS', broadcast.setId, toHex),
    item('BI', broadcast.broadcastId, id => toHex(id, 6)),
    item('BC', broadcast.code, toBase64),
    item('PI', broadcast.interval, interval => toHex(interval, 4)),
    item('NS', broadcast.subgroupCount, toHex),
    ...broadcast.subgroups.map(writeSubgroup),
    item('PM', broadcast.publicMetadata, metadataText),
    ...broadcast.vendorData.map(data => item('VS', data, toBase64)),
    ';',
  ].join('')
  const [fault] = parseBroadcast(text).faults
  if (fault) throw new BroadcastError(fault)
  return text
}

/** The n-th of each key belongs to subgroup n, so a gap before a later value is filled. A count has no filler, and ends at one. */
function writeSubgroup({ streams, streamCount, metadata }: Subgroup, at: number, all: Subgroup[]): string {
  const comesLater = (field: keyof Subgroup) => all.slice(at).some(subgroup => subgroup[field] !== undefined)
  const followsGap = all.slice(0, at).some(subgroup => subgroup.streamCount === undefined)
  return (
    item('BS', comesLater('streams') ? (streams ?? ANY_STREAM) : undefined, toHex) +
    item('NB', followsGap ? undefined : streamCount, toHex) +
    item('SM', comesLater('metadata') ? (metadata ?? {}) : undefined, metadataText)
  )
}

/** A code without faults, as system scanners take it. A transmitter's own text is kept where it is that already. */
export function inStandardForm(text: string): string {
  const isStandard = text.startsWith(PREFIX) && /^[!-~]+;;$/.test(text)
  return isStandard ? text : writeBroadcast(parseBroadcast(text))
}
