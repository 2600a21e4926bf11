<!-- The route middleware sends each role to its own start. -->
<template>
  <div />
</template>
