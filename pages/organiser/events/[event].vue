<script setup lang="ts">
import { provideDashboard, useDesk } from '~/components/desk/useDesk'
import { useRemote } from '~/composables/useRemote'
import { useBrandStore } from '~/stores/brand'
import { usePhoneStore } from '~/stores/phone'

definePageMeta({ layout: false })

const phone = usePhoneStore()
const router = useRouter()
const { eventId, params, page } = useDesk()
const event = useRemote(() => phone.api('GET /events/:event', { params }))
const live = provideDashboard(params)
const standsAtLimit = computed(() => live.data?.standsAtLimit.length ?? 0)
useBrandStore().show(() => event.data)
useHead({ title: () => event.data?.name })

// The scanner works for the event that is open here, even if another tab has chosen another since.
const chooseThisEvent = () => phone.chooseEvent(eventId)
watch(() => event.data?.id, chooseThisEvent)
onBeforeRouteLeave(async to => {
  if (event.data && !to.path.startsWith('/organiser')) await chooseThisEvent()
})
</script>

<template>
  <DeskFrame :event="event.data">
    <FailureNote :message="event.error" />
    <AppBanner
      v-if="standsAtLimit > 0 && router.currentRoute.value.path !== page"
      :action="t('dashboard.heldBack.review')"
      class="shrink-0 rounded-lg"
      @act="navigateTo(page)"
    >
      {{ t('dashboard.heldBack.banner', { count: standsAtLimit }) }}
    </AppBanner>
    <DeletionBanner
      v-if="event.data"
      :event="event.data"
      :action="t('deletion.review')"
      :to="`${page}/settings`"
      class="shrink-0 rounded-lg"
    />
    <NuxtPage v-if="event.data" :event="event.data" @changed="event.reload" />
  </DeskFrame>
</template>
