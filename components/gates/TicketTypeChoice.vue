<script setup lang="ts">
import { sameAs, useTicketTypes } from './useTicketTypes'

const chosen = defineModel<string[]>({ required: true })
const { types, add } = useTicketTypes(chosen.value)

function choose(name: string, isChosen: boolean | undefined): void {
  chosen.value = [...chosen.value.filter(other => !sameAs(name)(other)), ...(isChosen ? [name] : [])]
}

function addAndChoose(name: string): void {
  add(name)
  choose(name, true)
}
</script>

<template>
  <div class="mb-2 space-y-2 border-s-2 border-default ps-4">
    <div class="grid gap-x-3 sm:grid-cols-2">
      <CheckField
        v-for="{ name, guests } in types"
        :key="name"
        :model-value="chosen.some(sameAs(name))"
        :label="t('gates.typeWithGuests', { name, count: guests })"
        @update:model-value="choose(name, $event)"
      />
    </div>
    <AddField :label="t('gates.anotherType')" :action="t('gates.addType')" @add="addAndChoose" />
  </div>
</template>
