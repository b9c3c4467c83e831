import type { MouseEvent } from 'react';
import type { ClassReview, HandIn } from '../../core/doors/report.ts';
import {
  detailsOf,
  measureText,
  resultLabel,
  sigmasText,
  type Listed,
  type ORDERS,
} from '../../describe/class.ts';
import { choose, removeHandIns, isSameHandIn, useClass } from '../../state/classes.ts';
import { IconButton } from '../controls/Icon.tsx';
import { addressOf, Findings, Resubmissions } from './Findings.tsx';

export type Order = keyof typeof ORDERS;

interface Shared {
  handIns: HandIn[];
  review: ClassReview;
  onOpen(student: Listed): void;
}

function Row({
  student,
  handIns,
  review,
  isRepeated,
  onOpen,
}: Shared & { student: Listed; isRepeated: boolean }) {
  const { name, measure, sigmas, attempt, findings, remarks, others, index } = student;
  const handIn = handIns[index];
  const details = detailsOf(student);
  const address = addressOf(student, review);
  // The tick answers at once, ahead of the review.
  const chosen = useClass(({ current }) =>
    current.handIns[index]?.name === handIn.name ? current.handIns[index].isCounted : undefined,
  );
  function open(event: MouseEvent) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onOpen(student);
  }
  const remove = () =>
    removeHandIns(
      (each) => [student, ...others].some((own) => isSameHandIn(each, handIns[own.index])),
      `${name} is removed.`,
    );
  return (
    <tbody className={findings.length ? 'flagged' : undefined}>
      <tr>
        <th scope="row">
          {address ? (
            <a id={`student-${index}`} href={address} onClick={open}>
              <bdi>{name}</bdi>
            </a>
          ) : (
            <button id={`student-${index}`} className="link" onClick={open}>
              <bdi>{name}</bdi>
            </button>
          )}
          {details && (
            <small>
              <bdi>{details}</bdi>
            </small>
          )}
          {isRepeated && <small>More than one has this name</small>}
        </th>
        <td className="numeric">
          {measureText(student, review)}
          {attempt && <small>own try: {attempt.slice(0, 40)}</small>}
        </td>
        <td className="numeric">{sigmasText(sigmas, review)}</td>
        <td className="tick">
          <label>
            <input
              type="checkbox"
              aria-label={`Count ${name}`}
              checked={Boolean(measure?.standard) && (chosen ?? student.isCounted)}
              disabled={!measure?.standard}
              onChange={({ target }) => choose([handIn, { isCounted: target.checked }])}
            />
          </label>
        </td>
        <td className="tick">
          <IconButton icon="close" label={`Remove ${name}`} onClick={remove} />
        </td>
      </tr>
      {findings.length + remarks.length + others.length > 0 && (
        <tr>
          <td colSpan={5} className="findings">
            <Findings student={student} />
            <Resubmissions student={student} handIns={handIns} review={review} />
          </td>
        </tr>
      )}
    </tbody>
  );
}

export function Students({
  students,
  order,
  onOrder,
  ...shared
}: Shared & { students: Listed[]; order: Order; onOrder(order: Order): void }) {
  const { review } = shared;
  const heading = (by: Order, label: string, className?: string) => (
    <th scope="col" className={className} aria-sort={order === by ? 'ascending' : undefined}>
      <button
        className="link"
        title="Sort by this, or put those to look at first"
        onClick={() => onOrder(order === by ? 'findings' : by)}
      >
        {label}
      </button>
    </th>
  );
  const lastWithName = new Map(students.map(({ name }, at) => [name, at]));
  const repeated = new Set(
    students.filter(({ name }, at) => lastWithName.get(name) !== at).map(({ name }) => name),
  );
  return (
    <table className="students" aria-label="Students">
      <thead>
        <tr>
          {heading('name', 'Name')}
          {heading('value', resultLabel(review), 'numeric')}
          <th scope="col" className="numeric">
            From {review.accepted ? 'accepted' : 'mean'}
          </th>
          <th scope="col" className="tick">
            Counted
          </th>
          <td />
        </tr>
      </thead>
      {students.map((student) => (
        <Row key={student.index} student={student} {...shared} isRepeated={repeated.has(student.name)} />
      ))}
    </table>
  );
}
