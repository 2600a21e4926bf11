<script setup lang="ts">
import { formatInviteCode, parseInviteSecret } from '#shared/codes/invite'
import { LIMITS } from '#shared/limits'
import { usePairing } from '~/components/pairing/usePairing'
import { useTask } from '~/composables/useTask'
import { useInstallStore } from '~/stores/install'

useHead({ title: 'Pair' })

const route = useRoute()
const install = useInstallStore()
const { pair, defaultName } = usePairing()
const typed = ref('')
const name = ref('')

const linked = computed(() => route.hash.slice(1))
const linkedCode = computed(() => parseInviteSecret(linked.value)?.code)
// A whole link may be pasted, which is how it gets into an iPhone's home-screen app.
const secret = computed(() => (linkedCode.value ? linked.value : typed.value.replace(/^.*#/, '')))

const pairing = useTask(async () => {
  if (!parseInviteSecret(secret.value)) throw new Error('An invite code has 12 letters and digits, such as 7KQM-2XRD-9TWB.')
  await pair(secret.value, name.value)
})
</script>

<template>
  <PageBody title="Welcome to Foyer">
    <form class="flex grow flex-col gap-4" @submit.prevent="pairing.run()">
      <InstallHelp v-if="install.isIos && !install.isInstalled" title="Install first, then pair">
        The app on an iPhone's home screen has its own storage, so pair inside it.
        <template v-if="linkedCode">
          Type this code there:
          <b class="font-mono whitespace-nowrap">{{ formatInviteCode(linkedCode) }}</b>
        </template>
      </InstallHelp>
      <template v-if="!linkedCode">
        <FailureNote v-if="linked" message="This invite link is incomplete. Ask for it again, or type its code." />
        <p>An invite from the organiser gives this device its role. There is no password.</p>
        <UButton to="/scan" label="Scan an invite" icon="i-lucide-scan-line" variant="subtle" block />
        <UFormField label="Or type its code">
          <UInput
            v-model="typed"
            placeholder="XXXX-XXXX-XXXX"
            autocomplete="off"
            autocapitalize="characters"
            spellcheck="false"
            class="font-mono"
          />
        </UFormField>
      </template>
      <InviteSummary v-if="parseInviteSecret(secret)" :key="secret" :secret class="card" />
      <!-- Held at the bottom, so that nothing moves under the thumb when the summary arrives. -->
      <div class="sticky bottom-0 -mb-4 mt-auto flex flex-col gap-4 bg-default pt-2 pb-4 lg:-mb-8 lg:pb-8">
        <FailureNote :message="pairing.error" />
        <UFormField label="Your name" hint="Optional" help="Shown beside your scans and notes.">
          <UInput v-model="name" :placeholder="defaultName" :maxlength="LIMITS.nameLength" autocomplete="name" />
        </UFormField>
        <UButton data-testid="pair-confirm" type="submit" label="Pair this device" :loading="pairing.busy" block />
      </div>
    </form>
  </PageBody>
</template>
