<script setup lang="ts">
import { useLocalStorage } from '@vueuse/core'
import { localKey } from '~/offline/local-storage'
import { useInstallStore } from '~/stores/install'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const install = useInstallStore()

const OBSTACLES = {
  insecure: 'This address is plain HTTP, so there is no camera and no offline use. Ask the organiser for the https:// address.',
  certificate:
    "This phone does not trust the server's certificate, so Foyer cannot work offline. Install the certificate, or ask the organiser for a trusted address.",
  unsupported: 'This browser cannot keep Foyer for offline use. Leave private browsing, or use Safari or Chrome.',
}

// Offered once. After that it waits under "This device".
const isInstallAnswered = useLocalStorage(localKey('install-answered'), false)

async function answerInstall(): Promise<void> {
  isInstallAnswered.value = true
  await install.install()
}

async function backToOrganiser(): Promise<void> {
  await phone.returnToParked()
  await navigateTo('/organiser/demo')
}
</script>

<template>
  <AppBanner v-if="phone.storageFault" is-urgent action="Dismiss" @act="phone.storageFault = undefined">
    {{ phone.storageFault }}
  </AppBanner>
  <AppBanner v-if="phone.isUnknown" is-urgent action="Pair again" @act="navigateTo('/pair')">
    The server no longer knows this device. Nothing is lost: tell the organiser.
    {{ phone.identity ? 'It goes on offline.' : '' }} After a restore, pair it again for the same job.
  </AppBanner>
  <AppBanner v-else-if="phone.stored.identity?.revoked" is-urgent action="Pair again" @act="navigateTo('/pair')">
    This device was revoked. {{ phone.counts.unsent > 0 ? 'What it has not sent is kept under “This device”.' : '' }}
  </AppBanner>
  <AppBanner v-if="phone.counts.rejected > 0" is-urgent action="Review" @act="navigateTo('/phone')">
    Set aside by the server: {{ phone.counts.rejected }}
  </AppBanner>
  <AppBanner
    v-if="install.obstacle && (phone.identity || install.obstacle === 'certificate')"
    is-urgent
    :action="install.obstacle === 'unsupported' ? undefined : 'Show me how'"
    @act="navigateTo('/trust', { external: true })"
  >
    {{ OBSTACLES[install.obstacle] }}
  </AppBanner>
  <AppBanner v-if="install.hasUpdate" action="Update now" @act="install.applyUpdate">A new version is ready.</AppBanner>
  <AppBanner v-if="install.prompt && phone.identity && !isInstallAnswered" action="Install" @act="answerInstall">
    Put Foyer on your home screen.
  </AppBanner>
  <AppBanner v-if="phone.stored.parked" action="Back to organiser" @act="backToOrganiser">
    Demo: you are trying the {{ phone.identity?.role }}'s role.
  </AppBanner>
  <AppBanner
    v-else-if="phone.fair?.demo"
    :action="phone.identity?.role === 'organiser' ? 'Samples' : undefined"
    @act="navigateTo('/organiser/demo')"
  >
    This is a demo fair with invented guests.
  </AppBanner>
</template>
