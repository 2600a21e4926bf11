<script setup lang="ts">
/** Other attributes go to the button. */
defineProps<{ accept: string }>()
defineOptions({ inheritAttrs: false })
const emit = defineEmits<{ pick: [file: File] }>()
const input = useTemplateRef('input')

function picked(): void {
  const file = input.value?.files?.[0]
  if (file) emit('pick', file)
  // Without this reset, choosing the same file again fires no change event.
  if (input.value) input.value.value = ''
}
</script>

<template>
  <div class="shrink-0">
    <UButton icon="i-lucide-upload" v-bind="$attrs" @click="input?.click()" />
    <input ref="input" type="file" :accept hidden @change="picked" />
  </div>
</template>
