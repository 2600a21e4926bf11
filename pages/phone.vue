<script setup lang="ts">
import { keepsDoor } from '#shared/roles'
import { useBrandStore } from '~/stores/brand'
import { useDoorStore } from '~/stores/door'
import { useInstallStore } from '~/stores/install'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: () => t('phone.title') })

const phone = usePhoneStore()
const brand = useBrandStore()
const door = useDoorStore()
const install = useInstallStore()
const choosesGate = computed(
  () => keepsDoor(phone.identity?.role) && !phone.identity?.gateId && (phone.fair?.gates.length ?? 0) > 1,
)
</script>

<template>
  <PageBody :title="t('phone.title')">
    <SummaryText
      icon="i-lucide-smartphone"
      :label="phone.fair?.name ?? t('phone.role')"
      :title="phone.identity ? t(`pairing.role.${phone.identity.role}`) : t('phone.notPaired')"
      class="card"
    >
      <p>{{ phone.identity?.name }}</p>
      <UButton
        to="/pair"
        :label="phone.identity ? t('phone.pairAgain') : t('phone.pair')"
        variant="subtle"
        color="neutral"
        size="md"
        class="mt-2"
      />
    </SummaryText>
    <NativeSelect
      v-if="choosesGate"
      :label="t('phone.gate')"
      :options="phone.fair?.gates ?? []"
      :model-value="door.gate?.id"
      @update:model-value="door.chosenGateId = $event ?? ''"
    />
    <OutboxList v-if="!brand.isForGuest || phone.counts.unsent + phone.counts.rejected > 0" />
    <UButton
      v-if="keepsDoor(phone.identity?.role)"
      to="/door/kiosk"
      :label="t('kiosk.setup.title')"
      icon="i-lucide-tablet"
      color="neutral"
      variant="subtle"
      block
    />
    <UButton
      v-if="phone.identity?.role !== 'guest'"
      to="/hand-scanner"
      :label="t('phone.handScanner')"
      icon="i-lucide-barcode"
      color="neutral"
      variant="subtle"
      block
    />
    <UButton
      to="/diagnostics"
      :label="t('phone.diagnostics')"
      icon="i-lucide-stethoscope"
      color="neutral"
      variant="subtle"
      block
    />
    <InstallHelp v-if="!install.isInstalled" :title="t('phone.install.title')">
      {{ t('phone.install.why') }}
    </InstallHelp>
  </PageBody>
</template>
