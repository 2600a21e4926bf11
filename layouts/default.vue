<template>
  <AppFrame>
    <slot />
  </AppFrame>
</template>
