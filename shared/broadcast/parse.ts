import type { Fault } from './faults'
import { fieldsIn } from './fields'
import { readItems, type Items } from './items'
import { MAX_SUBGROUPS, type Broadcast, type ParsedBroadcast } from './model'

const HEX = fieldsIn(16)
const DECIMAL = fieldsIn(10)

export function isBroadcastCode(text: string): boolean {
  return /^(BLUETOOTH|BT):/i.test(text)
}

/** Reads a Broadcast Audio URI, or Android 14's `BT:` form. It never throws, and skips keys that it does not know. */
export function parseBroadcast(text: string): ParsedBroadcast {
  const faults: Fault[] = []
  const items = readItems(text.slice(text.indexOf(':') + 1), ';', faults)
  return /^BT:/i.test(text)
    ? { ...readAndroid14(items, faults), form: 'android-14', encrypted: items.values('C').some(Boolean), faults }
    : { ...readStandard(items), form: 'standard', encrypted: items.values('BC').some(Boolean), faults }
}

function readStandard(items: Items): Broadcast {
  items.required('UUID', HEX.service)
  return {
    name: items.required('BN', HEX.name),
    ...readAddress(items, 'AT', 'AD'),
    broadcastId: items.one('BI', HEX.broadcastId),
    setId: items.one('AS', HEX.setId),
    interval: items.one('PI', HEX.interval),
    code: items.one('BC', HEX.code),
    standardQuality: items.one('SQ', HEX.standardQuality),
    highQuality: items.one('HQ', HEX.highQuality),
    // MD is Android's name for it.
    publicMetadata: items.one('PM', HEX.publicMetadata) ?? items.one('MD', HEX.publicMetadata),
    ...readSubgroups(items),
    vendorData: items.each('VS', HEX.vendorData).filter(data => data !== undefined),
  }
}

function readAddress(items: Items, typeKey: string, key: string): Pick<Broadcast, 'addressType' | 'address'> {
  const readType = items.values(key).length > 0 ? items.required : items.one
  return { addressType: readType(typeKey, HEX.addressType), address: items.one(key, HEX.address) }
}

function readSubgroups(items: Items): Pick<Broadcast, 'subgroupCount' | 'subgroups'> {
  const stated = items.one('NS', HEX.subgroupCount)
  const streams = items.each('BS', HEX.streams)
  const counts = items.each('NB', HEX.streamCount)
  const metadata = items.each('SM', HEX.metadata)
  const described = Math.max(streams.length, counts.length, metadata.length)
  const isTooLow = described > (stated ?? MAX_SUBGROUPS)
  if (isTooLow) items.report('NS', HEX.subgroupCount, stated ? { code: 'too_few_subgroups' } : HEX.subgroupCount.rule)
  return {
    subgroupCount: isTooLow ? undefined : stated,
    subgroups: Array.from({ length: Math.min(described, MAX_SUBGROUPS) }, (_, at) => ({
      streams: streams[at],
      streamCount: counts[at],
      metadata: metadata[at],
    })),
  }
}

function readAndroid14(items: Items, faults: Fault[]): Broadcast {
  const groups = items.values('SG')
  if (groups.length > MAX_SUBGROUPS) items.report('SG', DECIMAL.subgroupCount, DECIMAL.subgroupCount.rule)
  return {
    name: items.required('BN', DECIMAL.name),
    ...readAddress(items, 'T', 'D'),
    broadcastId: items.one('B', DECIMAL.broadcastId),
    setId: items.one('AS', DECIMAL.setId),
    interval: items.one('SI', DECIMAL.interval),
    code: items.one('C', DECIMAL.code),
    publicMetadata: items.one('PM', DECIMAL.publicMetadata),
    subgroups: groups.slice(0, MAX_SUBGROUPS).map(group => {
      const parts = readItems(group, ',', faults)
      return {
        streams: parts.one('BS', DECIMAL.streams),
        offeredStreams: parts.one('BM', DECIMAL.offeredStreams),
        metadata: parts.one('AC', DECIMAL.metadata),
      }
    }),
    vendorData: [],
  }
}
