<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { Guest, type GuestChanges } from '#shared/api/guests'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { newId } from '~/offline/database'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const { params, page } = useDesk()
const id = newId()
const code = ref('')

async function add(details: GuestChanges): Promise<void> {
  await phone.api('POST /events/:event/guests', {
    params,
    body: { name: '', ...details, id, code: code.value.trim() || undefined },
  })
  notice.show('Guest added')
  await navigateTo(`${page}/guests/${id}`, { replace: true })
}
</script>

<template>
  <PageSection title="Add a guest" text="Only the name is needed. Doors know of them within seconds." class="max-w-2xl">
    <GuestForm :shares-by-default="event.sharesByDefault" action="Add guest" :save="add">
      <UFormField label="Code" help="For a badge that is already printed. Left empty, Foyer makes one.">
        <UInput v-model="code" autocomplete="off" :maxlength="LIMITS.codeLength" />
      </UFormField>
    </GuestForm>
  </PageSection>
</template>
