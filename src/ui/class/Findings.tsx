import type { ClassReview, HandIn } from '../../core/doors/report.ts';
import { CAUSE_WORDS, listStrays, measureText, type Listed, type Placed } from '../../describe/class.ts';
import { linkTo } from '../../state/address.ts';
import { choose, isSameHandIn, removeHandIns } from '../../state/classes.ts';
import { withOptions } from '../../state/link.ts';

/** It opens at the result that the class is compared in. */
export const addressOf = (
  { fragment }: Pick<Placed, 'fragment'>,
  { result }: ClassReview,
): string | undefined => fragment && linkTo(withOptions(fragment, { result }));

export function Findings({ student: { findings, remarks, isFarOff } }: { student: Listed }) {
  return [...findings, ...remarks].map(({ cause, message }, at) => (
    <p key={at} className={at < findings.length ? 'finding' : undefined}>
      <b>
        {isFarOff && at === 0 && 'Far off. '}
        {CAUSE_WORDS[cause]}:
      </b>{' '}
      {message}
    </p>
  ));
}

/** A student's hand-ins that do not count, and the ways to make one count. */
export function Resubmissions({
  student,
  handIns,
  review,
}: {
  student: Listed;
  handIns: HandIn[];
  review: ClassReview;
}) {
  const use = ({ index }: Placed) =>
    choose(
      ...[student, ...student.others].map((each): Parameters<typeof choose>[0] => [
        handIns[each.index],
        { isChosen: each.index === index || undefined },
      ]),
    );
  return student.others.map((other) => {
    const address = addressOf(other, review);
    const what = other.measure
      ? measureText(other, review)
      : CAUSE_WORDS[other.findings[0].cause].toLowerCase();
    const when = [other.time, other.isLate && 'late'].filter(Boolean).join(', ');
    return (
      <p key={other.index} className="resubmission">
        <span>
          <b>Also handed in:</b>{' '}
          {address ? (
            <a href={address} target="_blank" rel="noopener">
              {what}
            </a>
          ) : (
            what
          )}
          {when && ` (${when})`}, which is not counted.
        </span>
        <button className="link" onClick={() => use(other)}>
          Use it instead
        </button>
        <button className="link" onClick={() => choose([handIns[other.index], { isApart: true }])}>
          It is another student’s
        </button>
      </p>
    );
  });
}

/** The warnings that are the lab's own, and what was dropped in that is no one's work. */
export function Leftovers({
  review,
  handIns,
  hidesNames,
}: {
  review: ClassReview;
  handIns: HandIn[];
  hidesNames: boolean;
}) {
  const strays = listStrays(review);
  const remove = () =>
    removeHandIns(
      (each) => strays.some(({ index }) => isSameHandIn(each, handIns[index])),
      'They are removed.',
    );
  return (
    <>
      {review.warnings.map(({ message, count }) => (
        <p key={message} className="problem note">
          {count} students have a warning like this: {message}
        </p>
      ))}
      {strays.length > 0 && !hidesNames && (
        <details className="strays">
          <summary>Left out, as no student’s work: {strays.length}</summary>
          <ul>
            {strays.map(({ index, name, findings }) => (
              <li key={index}>
                <bdi>{name}</bdi> <span className="muted">{findings[0].message}</span>
              </li>
            ))}
          </ul>
          <button className="small" onClick={remove}>
            Remove these
          </button>
        </details>
      )}
    </>
  );
}
