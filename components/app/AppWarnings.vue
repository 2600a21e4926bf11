<script setup lang="ts">
import { useLocalStorage } from '@vueuse/core'
import { localKey } from '~/offline/local-storage'
import { useBrandStore } from '~/stores/brand'
import { useInstallStore } from '~/stores/install'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const brand = useBrandStore()
const install = useInstallStore()

// The banner offers installing once. After that the offer is only under "This device".
const isInstallAnswered = useLocalStorage(localKey('install-answered'), false)

async function acceptInstall(): Promise<void> {
  isInstallAnswered.value = true
  await install.install()
}

async function backToOrganiser(): Promise<void> {
  await phone.returnToParked()
  await navigateTo('/organiser/demo')
}
</script>

<template>
  <AppBanner v-if="phone.storageFault" is-urgent :action="t('app.banner.dismiss')" @act="phone.storageFault = undefined">
    {{ phone.storageFault }}
  </AppBanner>
  <AppBanner v-if="phone.stored.identity?.deleted">{{ t('deletion.wiped') }}</AppBanner>
  <AppBanner v-else-if="brand.isForGuest && (phone.isUnknownToServer || phone.stored.identity?.revoked)" is-urgent>
    {{ t('app.guest.inviteEnded') }}
  </AppBanner>
  <AppBanner v-else-if="phone.isUnknownToServer" is-urgent :action="t('app.banner.pairAgain')" @act="navigateTo('/pair')">
    {{ t(phone.identity ? 'app.banner.unknownWorksOffline' : 'app.banner.unknown') }}
  </AppBanner>
  <AppBanner v-else-if="phone.stored.identity?.revoked" is-urgent :action="t('app.banner.pairAgain')" @act="navigateTo('/pair')">
    {{ t(phone.counts.unsent > 0 ? 'app.banner.revokedWithUnsent' : 'app.banner.revoked') }}
  </AppBanner>
  <AppBanner v-if="phone.counts.rejected > 0" is-urgent :action="t('app.banner.review')" @act="navigateTo('/phone')">
    {{ t('app.banner.rejected', { count: phone.counts.rejected }) }}
  </AppBanner>
  <AppBanner
    v-if="install.offlineProblem && (phone.identity || install.offlineProblem === 'certificate')"
    is-urgent
    :action="install.offlineProblem === 'unsupported' ? undefined : t('app.banner.showHow')"
    @act="navigateTo('/trust', { external: true })"
  >
    {{ t(`app.offlineProblem.${install.offlineProblem}`) }}
  </AppBanner>
  <DeletionBanner
    v-if="phone.fair && phone.identity?.exhibitorId"
    :event="phone.fair"
    :action="t('deletion.exportLeads')"
    :to="`/exhibitor/${phone.identity.exhibitorId}/export`"
  />
  <AppBanner v-if="install.hasUpdate" :action="t('app.banner.updateNow')" @act="install.applyUpdate">
    {{ t('app.banner.update') }}
  </AppBanner>
  <AppBanner v-if="install.prompt && phone.identity && !isInstallAnswered" :action="t('app.banner.install')" @act="acceptInstall">
    {{ t('app.banner.homeScreen') }}
  </AppBanner>
  <AppBanner v-if="phone.stored.parked" :action="t('app.banner.backToOrganiser')" @act="backToOrganiser">
    {{ t(`app.demoRole.${phone.stored.identity?.role ?? 'guest'}`) }}
  </AppBanner>
  <AppBanner
    v-else-if="phone.fair?.demo"
    :action="phone.identity?.role === 'organiser' && !phone.identity.eventOnly ? t('app.banner.samples') : undefined"
    @act="navigateTo('/organiser/demo')"
  >
    {{ t('app.banner.demo') }}
  </AppBanner>
</template>
