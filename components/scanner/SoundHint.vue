<template>
  <!-- Any tap turns the sound on, so the button needs no handler of its own. -->
  <button
    class="absolute top-32 left-1/2 flex min-h-11 -translate-x-1/2 cursor-pointer items-center gap-2 rounded-full bg-amber-400 px-4 font-semibold whitespace-nowrap text-black"
  >
    <UIcon name="i-lucide-volume-off" class="size-5" />
    {{ t('scanner.tapForSound') }}
  </button>
</template>
