<script setup lang="ts">
defineProps<{ label: string; accept: string; busy?: boolean }>()
const emit = defineEmits<{ pick: [file: File] }>()
const input = useTemplateRef('input')

function picked(): void {
  const file = input.value?.files?.[0]
  if (file) emit('pick', file)
  // Or choosing the same file again would do nothing.
  if (input.value) input.value.value = ''
}
</script>

<template>
  <div>
    <UButton :label icon="i-lucide-upload" :loading="busy" @click="input?.click()" />
    <input ref="input" type="file" :accept hidden @change="picked" />
  </div>
</template>
