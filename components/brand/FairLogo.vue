<script setup lang="ts">
import { useBrandStore } from '~/stores/brand'

/** Give it a greatest height and width. It has no text of its own, since the fair's name always stands beside it. */
const { id } = defineProps<{ id: string }>()
const brand = useBrandStore()
const url = computed(() => brand.logoUrl(id))
const failedUrl = ref<string>()
</script>

<template>
  <img v-if="url !== failedUrl" :src="url" alt="" data-testid="fair-logo" class="shrink-0 rounded-md" @error="failedUrl = url" />
</template>
