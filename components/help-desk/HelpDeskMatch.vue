<script setup lang="ts">
import type { RosterGuest } from '#shared/admission/model'
import { useStanding } from '~/components/door/useStanding'

const { guest } = defineProps<{ guest: RosterGuest; isActive?: boolean }>()
defineEmits<{ open: [] }>()
const standing = useStanding(() => guest)
</script>

<template>
  <li data-testid="match">
    <button
      type="button"
      :aria-current="isActive"
      :class="isActive ? 'border-primary bg-elevated/60' : 'border-transparent hover:bg-muted'"
      class="flex w-full cursor-pointer items-center gap-3 border-s-4 py-2 ps-3 pe-4 text-start"
      @click="$emit('open')"
    >
      <span class="min-w-0 grow">
        <b class="block truncate font-semibold text-highlighted">{{ guest.name || t('guests.noName') }}</b>
        <span class="block min-h-5 truncate text-sm text-toned">{{ standing.facts }}</span>
      </span>
      <UBadge v-if="standing.mark" v-bind="standing.mark" class="shrink-0" />
    </button>
  </li>
</template>
