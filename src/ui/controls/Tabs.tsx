import { useId, type KeyboardEvent, type ReactNode } from 'react';

interface Props<T extends string> {
  label: string;
  options: readonly (readonly [value: T, label: ReactNode])[];
  value: T;
  onChange(value: T): void;
  className?: string;
  /** Only the panel shows. It keeps its place in the tree, and so the focus, when the tabs arrive. */
  isBare?: boolean;
  children: ReactNode;
}

/** The tabs alone, for the panel whose id is `id`. */
export function TabList<T extends string>({
  id,
  label,
  options,
  value,
  onChange,
  className = 'tabs',
}: Omit<Props<T>, 'isBare' | 'children'> & { id: string }) {
  function onKeyDown(event: KeyboardEvent<HTMLElement>, index: number) {
    const next = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const target = (next + options.length) % options.length;
    onChange(options[target][0]);
    (event.currentTarget.parentElement!.children[target] as HTMLElement).focus();
  }
  return (
    <div role="tablist" aria-label={label} className={className}>
      {options.map(([option, text], index) => (
        <button
          key={option}
          id={`${id}-${index}`}
          role="tab"
          aria-selected={option === value}
          aria-controls={id}
          tabIndex={option === value ? 0 : -1}
          onClick={() => onChange(option)}
          onKeyDown={(event) => onKeyDown(event, index)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

export function Tabs<T extends string>({ isBare, children, ...list }: Props<T>) {
  const id = useId();
  const panel = !isBare && {
    role: 'tabpanel',
    'aria-labelledby': `${id}-${list.options.findIndex(([option]) => option === list.value)}`,
  };
  return (
    <>
      {' '}
      {panel && <TabList id={id} {...list} />}{' '}
      <div id={id} className="stack" {...panel}>
        {children}
      </div>
    </>
  );
}
