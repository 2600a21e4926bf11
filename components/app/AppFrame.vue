<script setup lang="ts">
import { useNoticeStore } from '~/stores/notice'

/** `isBare`: the page is transparent, and touches reach the `behind` slot. */
defineProps<{ isBare?: boolean }>()
const notice = useNoticeStore()
</script>

<template>
  <div class="flex h-dvh flex-col pt-[env(safe-area-inset-top)] pr-[env(safe-area-inset-right)] pl-[env(safe-area-inset-left)]">
    <header>
      <StatusLine />
      <AppWarnings />
      <slot name="header" />
    </header>
    <div class="flex min-h-0 grow flex-col lg:flex-row-reverse">
      <main class="relative min-h-0 min-w-0 grow">
        <slot name="behind" />
        <div :class="isBare ? 'pointer-events-none' : 'bg-default'" class="absolute inset-0 flex flex-col overflow-y-auto">
          <slot />
        </div>
        <div role="status" class="pointer-events-none absolute inset-x-0 -top-8 z-10 flex justify-center">
          <p
            v-if="notice.text"
            class="flex items-center gap-2 rounded-full bg-green-700 px-4 py-2 font-semibold text-white shadow-lg"
          >
            <UIcon name="i-lucide-check" class="size-5" />
            {{ notice.text }}
          </p>
        </div>
      </main>
      <AppNav />
    </div>
  </div>
</template>
