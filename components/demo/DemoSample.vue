<script setup lang="ts">
defineProps<{ code: string; title: string; text: string }>()
</script>

<template>
  <article data-testid="demo-sample" class="card flex items-center gap-3">
    <QrCode :text="code" :label="t('demo.codeOf', { title })" class="size-32" />
    <div class="flex min-w-0 grow flex-col gap-2">
      <div>
        <h3 class="font-semibold text-highlighted">{{ title }}</h3>
        <p class="text-sm text-muted">{{ text }}</p>
      </div>
      <slot />
    </div>
  </article>
</template>
