<script setup lang="ts">
import { keepsDoor } from '#shared/roles'
import { useDoorStore } from '~/stores/door'
import { useInstallStore } from '~/stores/install'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: 'This device' })

const phone = usePhoneStore()
const door = useDoorStore()
const install = useInstallStore()
const choosesGate = computed(
  () => keepsDoor(phone.identity?.role) && !phone.identity?.gateId && (phone.fair?.gates.length ?? 0) > 1,
)
</script>

<template>
  <PageBody title="This device">
    <SummaryText
      icon="i-lucide-smartphone"
      :label="phone.fair?.name ?? 'Role'"
      :title="phone.identity ? t(`pairing.role.${phone.identity.role}`) : 'Not paired'"
      class="card"
    >
      <p>{{ phone.identity?.name }}</p>
      <UButton
        to="/pair"
        :label="phone.identity ? 'Pair with another invite' : 'Pair'"
        variant="subtle"
        color="neutral"
        size="md"
        class="mt-2"
      />
    </SummaryText>
    <NativeSelect
      v-if="choosesGate"
      label="Gate"
      :options="phone.fair?.gates ?? []"
      :model-value="door.gate?.id"
      @update:model-value="door.chosenGateId = $event ?? ''"
    />
    <OutboxList />
    <UButton
      v-if="keepsDoor(phone.identity?.role)"
      to="/door/kiosk"
      label="Self-service kiosk"
      icon="i-lucide-tablet"
      color="neutral"
      variant="subtle"
      block
    />
    <UButton to="/hand-scanner" label="Hand scanner" icon="i-lucide-barcode" color="neutral" variant="subtle" block />
    <UButton to="/diagnostics" label="It does not scan" icon="i-lucide-stethoscope" color="neutral" variant="subtle" block />
    <InstallHelp v-if="!install.isInstalled" title="Install">
      From the home screen Foyer opens in one tap, with or without a network.
    </InstallHelp>
  </PageBody>
</template>
