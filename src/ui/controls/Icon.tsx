import type { ComponentProps } from 'react';

const PATHS = {
  undo: 'M8 5 4 9l4 4M4 9h9a4.5 4.5 0 0 1 0 9h-3',
  redo: 'm14 5 4 4-4 4m4-4H9a4.5 4.5 0 0 0 0 9h3',
  close: 'm6 6 10 10M16 6 6 16',
  more: 'M4.6 11h.8m5.2 0h.8m5.2 0h.8',
  settings: 'M4 7h7m4 0h3M4 15h3m4 0h7M13 5v4M9 13v4',
  save: 'M11 4v9m-4-4 4 4 4-4M5 17h12',
  left: 'm13 5-6 6 6 6',
  right: 'm9 5 6 6-6 6',
};

export function Icon({ name }: { name: keyof typeof PATHS }) {
  return (
    <svg className={`icon icon-${name}`} viewBox="0 0 22 22" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function IconButton({
  icon,
  label,
  ...rest
}: { icon: keyof typeof PATHS; label: string } & ComponentProps<'button'>) {
  return (
    <button className="quiet square" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}
