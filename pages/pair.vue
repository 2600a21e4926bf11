<script setup lang="ts">
import type { InvitePreview } from '#shared/api/pairing'
import { formatInviteCode, parseInviteSecret } from '#shared/codes/invite'
import { LIMITS } from '#shared/limits'
import { usePairing } from '~/components/pairing/usePairing'
import { useTask } from '~/composables/useTask'
import { useBrandStore } from '~/stores/brand'
import { useInstallStore } from '~/stores/install'

useHead({ title: () => t('pairing.page.title') })

const route = useRoute()
const install = useInstallStore()
const { pair, defaultName } = usePairing()
const typed = ref('')
const name = ref('')

const linked = computed(() => route.hash.slice(1))
const linkedCode = computed(() => parseInviteSecret(linked.value)?.code)
// A whole link may be pasted, which is how it gets into an iPhone's home-screen app.
const secret = computed(() => (linkedCode.value ? linked.value : typed.value.replace(/^.*#/, '')))

const invite = shallowRef<InvitePreview>()
watch(secret, () => (invite.value = undefined))
useBrandStore().show(() => ({ ...invite.value?.brand, name: invite.value?.eventName }))
// Until the invite is known, the words must suit a guest too.
const isForStaff = computed(() => !!invite.value && invite.value.role !== 'guest')
const confirmLabel = computed(() =>
  t(isForStaff.value ? 'pairing.page.confirm' : invite.value?.hasTicket ? 'pairing.page.openTicket' : 'pairing.page.join'),
)

const pairing = useTask(async () => {
  if (!parseInviteSecret(secret.value)) throw new Error(t('pairing.page.badCode'))
  await pair(secret.value, name.value)
})
</script>

<template>
  <PageBody :title="invite?.eventName && !isForStaff ? t('pairing.page.welcomeGuest') : t('pairing.page.welcome')">
    <form class="flex grow flex-col gap-4" @submit.prevent="pairing.run()">
      <InstallHelp v-if="install.isIos && !install.isInstalled" :title="t('pairing.page.installFirst')">
        {{ t('pairing.page.installWhy') }}
        <i18n-t v-if="linkedCode" keypath="pairing.page.typeThere" scope="global">
          <template #code>
            <b class="font-mono whitespace-nowrap">{{ formatInviteCode(linkedCode) }}</b>
          </template>
        </i18n-t>
      </InstallHelp>
      <template v-if="!linkedCode">
        <FailureNote v-if="linked" :message="t('pairing.page.incompleteLink')" />
        <p>{{ t('pairing.page.intro') }}</p>
        <UButton to="/scan" :label="t('pairing.page.scan')" icon="i-lucide-scan-line" variant="subtle" block />
        <UFormField :label="t('pairing.page.typeCode')">
          <UInput
            v-model="typed"
            :placeholder="t('pairing.page.codePattern')"
            autocomplete="off"
            autocapitalize="characters"
            spellcheck="false"
            class="font-mono"
          />
        </UFormField>
      </template>
      <InviteSummary v-if="parseInviteSecret(secret)" :key="secret" :secret class="card" @loaded="invite = $event" />
      <!-- Held at the bottom, so that nothing moves under the thumb when the summary arrives. -->
      <div class="sticky bottom-0 -mb-4 mt-auto flex flex-col gap-4 bg-default pt-2 pb-4 lg:-mb-8 lg:pb-8">
        <FailureNote :message="pairing.error" />
        <UFormField
          :label="t('pairing.page.name')"
          :hint="t('pairing.page.optional')"
          :help="isForStaff ? t('pairing.page.nameHelp') : undefined"
        >
          <UInput v-model="name" :placeholder="defaultName" :maxlength="LIMITS.nameLength" autocomplete="name" />
        </UFormField>
        <UButton data-testid="pair-confirm" type="submit" :label="confirmLabel" :loading="pairing.busy" block />
      </div>
    </form>
  </PageBody>
</template>
