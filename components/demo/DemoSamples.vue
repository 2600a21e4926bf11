<script setup lang="ts">
import type { DemoKit } from '#shared/api/demo'
import type { Guest } from '#shared/api/guests'
import { parseBroadcast } from '#shared/broadcast/parse'
import { useTask } from '~/composables/useTask'
import { useDemo } from './useDemo'

const { kit } = defineProps<{ kit: DemoKit }>()
const { invites, tryAs, remove } = useDemo(kit)
const trying = useTask(tryAs)

const aboutGuest = ({ status, shares, company }: Guest) =>
  status !== 'valid' ? t('demo.cancelled') : shares ? company : t('demo.notSharing')
</script>

<template>
  <div class="space-y-8">
    <FailureNote :message="trying.error ?? invites.error" />
    <PageSection :title="t('demo.badges')" :text="t('demo.badgesHelp')">
      <div class="grid gap-3 sm:grid-cols-2 xl:grid-cols-3">
        <DemoSample v-for="guest in kit.guests" :key="guest.id" :code="guest.code" :title="guest.name" :text="aboutGuest(guest)">
          <UButton :label="t('demo.checkIn')" size="md" @click="trying.run('organiser', guest.code)" />
          <UButton :label="t('demo.scanAsExhibitor')" size="md" variant="subtle" @click="trying.run('exhibitor', guest.code)" />
        </DemoSample>
      </div>
    </PageSection>
    <PageSection :title="t('demo.signs')" :text="t('demo.signsHelp')">
      <div class="grid gap-3 sm:grid-cols-2 xl:grid-cols-3">
        <DemoSample v-for="stand in kit.stands" :key="stand.id" :code="stand.url" :title="stand.name" :text="t('demo.stand')">
          <UButton :label="t('demo.scanAsGuest')" size="md" variant="subtle" @click="trying.run('guest', stand.url)" />
        </DemoSample>
        <DemoSample :code="kit.broadcast" :title="parseBroadcast(kit.broadcast).name ?? ''" :text="t('demo.broadcast')">
          <UButton :label="t('demo.scanAsGuest')" size="md" variant="subtle" @click="trying.run('guest', kit.broadcast)" />
        </DemoSample>
      </div>
    </PageSection>
    <PageSection :title="t('demo.invites')" :text="t('demo.invitesHelp')">
      <div class="grid gap-3 sm:grid-cols-2 lg:grid-cols-3 2xl:grid-cols-5">
        <div v-for="{ role, invite } in invites.data" :key="role" class="card flex flex-col gap-3 text-center">
          <h3 class="font-semibold text-highlighted">{{ t(`pairing.role.${role}`) }}</h3>
          <InviteCard :invite />
          <UButton :label="t(`demo.tryAs.${role}`)" size="md" variant="subtle" @click="trying.run(role)" />
        </div>
      </div>
    </PageSection>
    <ConfirmButton :label="t('demo.remove')" :question="t('demo.removeQuestion')" :action="remove" />
  </div>
</template>
