import { useRef, type ReactNode } from 'react';

export function FileButton({
  accept,
  multiple,
  onFile,
  className,
  children,
}: {
  accept?: string;
  multiple?: boolean;
  onFile(file: File, all: File[]): void;
  className?: string;
  children: ReactNode;
}) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className={className} onClick={() => input.current!.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        accept={accept}
        multiple={multiple}
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0], [...target.files]);
          target.value = '';
        }}
      />
    </>
  );
}
