<script setup lang="ts">
import type { DemoKit } from '#shared/api/demo'
import type { Guest } from '#shared/api/guests'
import { parseBroadcast } from '#shared/broadcast/parse'
import { useDemo } from './useDemo'
import { useTask } from '~/composables/useTask'
import { ROLE_LOOKS } from '~/components/pairing/grants'

const { kit } = defineProps<{ kit: DemoKit }>()
const { invites, tryAs, remove } = useDemo(kit)
const trying = useTask(tryAs)

const aboutGuest = ({ status, shares, company }: Guest) =>
  status !== 'valid' ? 'Has a cancelled ticket' : shares ? company : 'Shares no details'
</script>

<template>
  <div class="space-y-8">
    <FailureNote :message="trying.error ?? invites.error" />
    <PageSection
      title="Badges"
      text="Tap one to scan it. Or photograph it with your phone, and show the photo to this device's camera."
    >
      <div class="grid gap-3 sm:grid-cols-2 xl:grid-cols-3">
        <DemoSample v-for="guest in kit.guests" :key="guest.id" :code="guest.code" :title="guest.name" :text="aboutGuest(guest)">
          <UButton label="Check in" size="md" @click="trying.run('organiser', guest.code)" />
          <UButton label="Scan as exhibitor" size="md" variant="subtle" @click="trying.run('exhibitor', guest.code)" />
        </DemoSample>
      </div>
    </PageSection>
    <PageSection title="Signs" text="What guests scan: a stand's contact form, and a hall's audio broadcast.">
      <div class="grid gap-3 sm:grid-cols-2 xl:grid-cols-3">
        <DemoSample v-for="stand in kit.stands" :key="stand.id" :code="stand.url" :title="stand.name" text="Stand">
          <UButton label="Scan as guest" size="md" variant="subtle" @click="trying.run('guest', stand.url)" />
        </DemoSample>
        <DemoSample :code="kit.broadcast" :title="parseBroadcast(kit.broadcast).name ?? ''" text="Broadcast">
          <UButton label="Scan as guest" size="md" variant="subtle" @click="trying.run('guest', kit.broadcast)" />
        </DemoSample>
      </div>
    </PageSection>
    <PageSection title="Invites" text="Open one on another device, or try its role on this one and come back.">
      <div class="grid gap-3 sm:grid-cols-2 xl:grid-cols-4">
        <div v-for="{ role, invite } in invites.data" :key="role" class="card flex flex-col gap-3 text-center">
          <h3 class="font-semibold text-highlighted">{{ ROLE_LOOKS[role].name }}</h3>
          <InviteCard :invite />
          <UButton :label="`Try as ${role}`" size="md" variant="subtle" @click="trying.run(role)" />
        </div>
      </div>
    </PageSection>
    <ConfirmButton
      label="Remove the demo fair"
      question="Remove the demo fair with its guests, scans, leads and devices?"
      :action="remove"
    />
  </div>
</template>
