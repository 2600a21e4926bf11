<script setup lang="ts">
import { PIN_LENGTH } from '~/stores/kiosk'

defineProps<{ label: string; isHidden?: boolean }>()
const pin = defineModel<string>({ required: true })
</script>

<template>
  <UFormField :label :hint="t('kiosk.pin.digits', { count: PIN_LENGTH })">
    <!-- Not a password field, or the browser would offer to save the PIN, and then to fill it in. -->
    <UInput
      v-model="pin"
      :class="{ '*:[-webkit-text-security:disc]': isHidden }"
      :pattern="`[0-9]{${PIN_LENGTH}}`"
      :maxlength="PIN_LENGTH"
      inputmode="numeric"
      autocomplete="off"
      required
      autofocus
    />
  </UFormField>
</template>
