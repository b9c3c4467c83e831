import { Component, Suspense, type ReactNode } from 'react';
import { useAnalysis } from '../../state/analysis.ts';

interface Props {
  /** What it is, for the message. */
  name: string;
  /** A change of this gives a failed part another try. */
  resetOn?: unknown;
  /** Holds the part's place while its code loads. */
  placeholder?: ReactNode;
  children: ReactNode;
}

/** Keeps a part that crashes, or whose code cannot be fetched, from taking the rest of the page with it. */
export class Guard extends Component<Props, { hasFailed: boolean; resetOn?: unknown }> {
  override state = { hasFailed: false, resetOn: this.props.resetOn };

  static getDerivedStateFromError() {
    return { hasFailed: true };
  }

  static getDerivedStateFromProps({ resetOn }: Props, state: { resetOn?: unknown }) {
    return resetOn === state.resetOn ? null : { hasFailed: false, resetOn };
  }

  override render() {
    if (!this.state.hasFailed)
      return <Suspense fallback={this.props.placeholder}>{this.props.children}</Suspense>;
    return (
      <p className="problem error" role="alert">
        {this.props.name} could not be shown. Your worksheet is safe.{' '}
        <button className="link" onClick={() => location.reload()}>
          Reload the page
        </button>
      </p>
    );
  }
}

/** A guarded part whose code waits until the first result is painted. */
export function Later(props: Props) {
  return useAnalysis((state) => state.isPainted) ? <Guard {...props} /> : props.placeholder;
}
