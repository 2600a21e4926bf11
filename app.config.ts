export default defineAppConfig({
  ui: {
    colors: { primary: 'indigo', neutral: 'zinc', warning: 'amber' },
    // Every control is at least 44 px high, for a thumb.
    button: {
      slots: { base: 'min-h-11 min-w-11 justify-center cursor-pointer' },
      defaultVariants: { size: 'xl' },
      // The library fades these under the pointer, and a fair's colour has no contrast to spare.
      compoundVariants: [
        {
          color: 'primary',
          variant: 'solid',
          class: 'hover:bg-primary hover:brightness-90 active:bg-primary active:brightness-90',
        },
        { color: 'primary', variant: 'link', class: 'hover:text-primary hover:underline active:text-primary' },
      ],
    },
    input: { slots: { root: 'w-full', base: 'min-h-11' }, defaultVariants: { size: 'xl' } },
    textarea: { slots: { root: 'w-full' }, defaultVariants: { size: 'xl' } },
    formField: { defaultVariants: { size: 'xl' } },
    alert: { slots: { description: 'opacity-100' }, defaultVariants: { variant: 'subtle' } },
    badge: { defaultVariants: { variant: 'subtle', color: 'neutral' } },
  },
})
