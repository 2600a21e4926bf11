<script setup lang="ts">
import { bytesToHex, toHex } from '#shared/broadcast/bytes'
import { writeMetadata, type Metadata } from '#shared/broadcast/metadata'
import { ANY_STREAM, UNKNOWN_INTERVAL, type ParsedBroadcast, type Subgroup } from '#shared/broadcast/model'

const { broadcast } = defineProps<{ broadcast: ParsedBroadcast; uri: string }>()

const hex = (value: number | undefined, digits?: number) => value !== undefined && `0x${toHex(value, digits)}`
const raw = (metadata: Metadata | undefined) => metadata && bytesToHex(writeMetadata(metadata))

function describe({ streams, streamCount, metadata }: Subgroup): string {
  const parts = { streams: streams === ANY_STREAM ? 'any' : hex(streams), count: streamCount, metadata: raw(metadata) }
  return Object.entries(parts)
    .flatMap(([name, part]) => (part ? `${name} ${part}` : []))
    .join(', ')
}

const facts = computed(() => {
  const { form, address, addressType, broadcastId, setId, interval, subgroups, publicMetadata, vendorData } = broadcast
  const all = {
    Format: form === 'standard' ? 'Broadcast Audio URI' : 'Android 14',
    Address: address,
    'Address type': addressType !== undefined && (addressType ? 'Random' : 'Public'),
    'Broadcast id': hex(broadcastId, 6),
    'Advertising set id': hex(setId),
    'Advertising interval': interval === UNKNOWN_INTERVAL ? 'Unknown' : interval && `${interval * 1.25} ms`,
    ...Object.fromEntries(subgroups.map((subgroup, at) => [`Subgroup ${at + 1}`, describe(subgroup)])),
    'Public metadata': raw(publicMetadata),
    'Vendor data': vendorData.map(bytesToHex).join(', '),
  }
  return Object.fromEntries(Object.entries(all).flatMap(([name, fact]) => (fact ? [[name, fact]] : [])))
})
</script>

<template>
  <FoldedPart title="Technical details">
    <FactList :facts />
    <CopyButton :text="uri" label="Copy all as text" />
  </FoldedPart>
</template>
