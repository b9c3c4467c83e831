import { dismiss, useNotices } from '../../state/notices.ts';
import { IconButton } from './Icon.tsx';

export function Notices() {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" role="status">
      {notices.map(({ key, message, action, isProblem }) => (
        <div
          key={key}
          className={isProblem ? 'notice trouble' : 'notice'}
          role={isProblem ? 'alert' : undefined}
        >
          <span>{message}</span>
          {action && (
            <button
              onClick={() => {
                dismiss(key);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(key)} />
        </div>
      ))}
    </div>
  );
}
