<script setup lang="ts">
import { watchDebounced } from '@vueuse/core'
import type { Guest } from '#shared/api/guests'
import { joinFacts } from '#shared/i18n'
import { useRemote } from '~/composables/useRemote'
import { findDoubles } from './doubles'

/** While a new guest is typed in: those who may be the same person. */
const { eventId, name, email } = defineProps<{ eventId: string; name: string; email: string }>()
defineEmits<{ open: [guest: Guest] }>()

const doubles = useRemote(() => findDoubles(eventId, { name, email }))
watchDebounced(() => [name, email], doubles.reload, { debounce: 300 })
</script>

<template>
  <div role="status">
    <UAlert
      v-if="doubles.data?.length"
      data-testid="doubles"
      color="warning"
      icon="i-lucide-users"
      :title="t('guests.doubles.title')"
    >
      <template #description>
        <ul>
          <li v-for="guest in doubles.data" :key="guest.id">
            <button type="button" class="min-h-7 cursor-pointer text-start underline" @click="$emit('open', guest)">
              {{ joinFacts(guest.name, guest.company, guest.email) }}
            </button>
          </li>
        </ul>
      </template>
    </UAlert>
  </div>
</template>
