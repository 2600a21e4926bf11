<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { useDashboard } from '~/components/desk/useDesk'

const chosen = defineModel<string[]>({ required: true })
const live = useDashboard()
const named = ref([...chosen.value])
const typed = ref('')
const sameAs = (a: string) => (b: string) => a.toLowerCase() === b.toLowerCase()

/** The ticket types that guests have, then those that only this gate names. */
const types = computed(() => {
  const inUse = live.data?.ticketTypes ?? []
  const unused = named.value.filter(name => !inUse.some(type => sameAs(name)(type.name)))
  return [...inUse, ...unused.map(name => ({ name, guests: 0 }))]
})

function choose(name: string, isChosen: boolean | undefined): void {
  chosen.value = [...chosen.value.filter(other => !sameAs(name)(other)), ...(isChosen ? [name] : [])]
}

function addTyped(): void {
  const name = typed.value.trim()
  typed.value = ''
  if (!name) return
  if (!named.value.some(sameAs(name))) named.value.push(name)
  choose(name, true)
}
</script>

<template>
  <div class="space-y-2 border-l-2 border-default pl-4">
    <div class="grid gap-x-3 sm:grid-cols-2">
      <CheckField
        v-for="{ name, guests } in types"
        :key="name"
        :model-value="chosen.some(sameAs(name))"
        :label="t('gates.typeWithGuests', { name, count: guests })"
        @update:model-value="choose(name, $event)"
      />
    </div>
    <div class="flex items-end gap-2">
      <UFormField :label="t('gates.anotherType')" class="grow">
        <UInput v-model="typed" :maxlength="LIMITS.nameLength" @keydown.enter.prevent="addTyped" />
      </UFormField>
      <UButton :label="t('gates.addType')" color="neutral" variant="subtle" class="shrink-0" @click="addTyped" />
    </div>
  </div>
</template>
