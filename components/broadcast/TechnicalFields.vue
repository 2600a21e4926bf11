<script setup lang="ts">
import { bytesToHex, toHex } from '#shared/broadcast/bytes'
import { writeMetadata, type Metadata } from '#shared/broadcast/metadata'
import { ANY_STREAM, UNKNOWN_INTERVAL, type ParsedBroadcast, type Subgroup } from '#shared/broadcast/model'

const { broadcast } = defineProps<{ broadcast: ParsedBroadcast; uri: string }>()

const hex = (value: number | undefined, digits?: number) => value !== undefined && `0x${toHex(value, digits)}`
const raw = (metadata: Metadata | undefined) => metadata && bytesToHex(writeMetadata(metadata))

function describe({ streams, streamCount, metadata }: Subgroup): string {
  const [mask, bytes] = [hex(streams), raw(metadata)]
  return [
    mask && (streams === ANY_STREAM ? t('broadcast.technical.anyStream') : t('broadcast.technical.streams', { mask })),
    streamCount && t('broadcast.technical.streamCount', { number: streamCount }),
    bytes && t('broadcast.technical.metadata', { bytes }),
  ]
    .filter(Boolean)
    .join(', ')
}

const facts = computed(() => {
  const { form, address, addressType, broadcastId, setId, interval, subgroups, publicMetadata, vendorData } = broadcast
  const all = {
    [t('broadcast.technical.format')]:
      form === 'standard' ? t('broadcast.technical.standardForm') : t('broadcast.technical.androidForm'),
    [t('broadcast.technical.address')]: address,
    [t('broadcast.technical.addressType')]:
      addressType !== undefined && (addressType ? t('broadcast.technical.random') : t('broadcast.technical.public')),
    [t('broadcast.technical.broadcastId')]: hex(broadcastId, 6),
    [t('broadcast.technical.setId')]: hex(setId),
    [t('broadcast.technical.interval')]:
      interval === UNKNOWN_INTERVAL
        ? t('broadcast.technical.unknown')
        : interval && t('scanner.milliseconds', { ms: String(interval * 1.25) }),
    ...Object.fromEntries(
      subgroups.map((subgroup, at) => [t('broadcast.technical.subgroup', { number: at + 1 }), describe(subgroup)]),
    ),
    [t('broadcast.technical.publicMetadata')]: raw(publicMetadata),
    [t('broadcast.technical.vendorData')]: vendorData.map(bytesToHex).join(', '),
  }
  return Object.fromEntries(Object.entries(all).flatMap(([name, fact]) => (fact ? [[name, fact]] : [])))
})
</script>

<template>
  <FoldedPart :title="t('broadcast.technical.title')">
    <FactList :facts />
    <CopyButton :text="uri" :label="t('broadcast.technical.copy')" />
  </FoldedPart>
</template>
