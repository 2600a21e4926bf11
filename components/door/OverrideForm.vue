<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import type { Verdict } from '#shared/sync/check-in'
import { outcomeName } from '~/components/scan/outcomes'

const { verdict } = defineProps<{ verdict: Verdict }>()
const emit = defineEmits<{ admit: [verdict: Verdict, reason: string]; cancel: [] }>()

const reasons = computed(() => [t('door.override.cameBack'), t('door.override.showedProof'), t('door.override.organiserSaid')])
const typed = ref('')
const admit = (reason: string) => reason.trim() && emit('admit', verdict, reason.trim())
</script>

<template>
  <form data-testid="override" class="card space-y-2 rounded-2xl" @submit.prevent="admit(typed)">
    <h2 class="text-lg font-semibold text-highlighted">
      {{ verdict.guest ? t('door.override.titleNamed', { name: verdict.guest.name }) : t('door.override.title') }}
    </h2>
    <p class="text-sm text-muted">{{ t('door.override.text', { outcome: outcomeName(verdict.outcome, verdict.cause) }) }}</p>
    <UButton v-for="reason in reasons" :key="reason" :label="reason" variant="subtle" block @click="void admit(reason)" />
    <div class="flex gap-2">
      <UInput
        v-model="typed"
        :aria-label="t('door.override.otherReason')"
        :placeholder="t('door.override.otherReason')"
        :maxlength="LIMITS.nameLength"
      />
      <UButton v-if="typed.trim()" type="submit" :label="t('door.override.admit')" class="shrink-0" />
    </div>
    <UButton :label="t('door.override.refuse')" color="neutral" variant="ghost" block @click="$emit('cancel')" />
  </form>
</template>
