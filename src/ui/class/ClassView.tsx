import { lazy, useDeferredValue, useEffect, useMemo, useState } from 'react';
import type { ClassReview, HandIn } from '../../core/doors/report.ts';
import { classChart } from '../../describe/charts/class.ts';
import { classTable, listStudents, ORDERS, rollCall, type Listed } from '../../describe/class.ts';
import { csvFile } from '../../export/delimited.ts';
import { linkTo } from '../../state/address.ts';
import { classFileText } from '../../state/class-file.ts';
import {
  editClass,
  listClasses,
  openClass,
  refreshReview,
  removeHandIns,
  useClass,
} from '../../state/classes.ts';
import { show } from '../../state/view.ts';
import { Figure } from '../charts/Figure.tsx';
import { Guard } from '../controls/Guard.tsx';
import { StorageNote } from '../controls/StorageNote.tsx';
import { download } from '../controls/transfer.ts';
import { Checkbox, RAW_TEXT, Select } from '../fields/Field.tsx';
import { enterFullScreen } from '../controls/screen.ts';
import { AddWork, useDroppedWork } from './AddWork.tsx';
import { Basis } from './Basis.tsx';
import './class.css';
import { Leftovers } from './Findings.tsx';
import { ClassSlide, Lessons } from './Lessons.tsx';
import { Students, type Order } from './Students.tsx';

const StudentWork = lazy(() => import('./StudentWork.tsx'));

/** Past about 60 students the chart drops their names and closes up. */
const TALLEST_CHART = 1100;
const UNTITLED = 'Untitled class';

function Top() {
  const { id, title, handIns } = useClass((state) => state.current);
  const others = useMemo(() => listClasses().filter((each) => each.id !== id), [id]);
  return (
    <header className="top">
      <h1>
        <span aria-hidden="true">±</span> Class view
      </h1>
      <input
        className="title"
        aria-label="Name of the class"
        placeholder={UNTITLED}
        value={title}
        onChange={({ target }) => editClass(() => ({ title: target.value }))}
        {...RAW_TEXT}
      />
      <nav aria-label="Classes">
        {others.length > 0 && (
          <Select
            aria-label="Open another class"
            value=""
            options={[
              ['', 'Other classes…'],
              ...others.map(
                (each) => [each.id, `${each.title || UNTITLED} (${each.handIns.length})`] as const,
              ),
            ]}
            onPick={(picked) => openClass(listClasses().find((each) => each.id === picked))}
          />
        )}
        {handIns.length > 0 && (
          <button className="quiet" onClick={() => openClass()}>
            New class
          </button>
        )}
        <button className="quiet" onClick={() => show({ mode: undefined })}>
          Back to the worksheet
        </button>
      </nav>
    </header>
  );
}

function Progress() {
  const progress = useClass((state) => state.progress);
  return (
    progress && (
      <label className="actions muted">
        <progress value={progress.done} max={progress.total} />
        {progress.doing} {progress.total > 1 ? `${progress.done + 1} of ${progress.total}` : ''}…
      </label>
    )
  );
}

function saveClass(): void {
  const { current } = useClass.getState();
  download(current.title || 'class', 'plusminus-class.json', classFileText(current));
}

function Reviewed({ review, handIns }: { review: ClassReview; handIns: HandIn[] }) {
  const [hidesNames, setHidesNames] = useState(false);
  const [isPresenting, setPresenting] = useState(false);
  const students = useMemo(() => listStudents(review, hidesNames), [review, hidesNames]);
  const [order, setOrder] = useState<Order>('findings');
  const listed = useMemo(() => students.toSorted(ORDERS[order]), [students, order]);
  const [openAt, setOpenAt] = useState<number>();
  const opened = listed.find((student) => [student, ...student.others].some(({ index }) => index === openAt));
  function open(student: Listed | undefined) {
    setOpenAt(student?.index);
    if (!student) requestAnimationFrame(() => document.getElementById(`student-${opened!.index}`)?.focus());
  }
  const chart = useMemo(
    () => classChart(review, students, !hidesNames, hidesNames || students.length > 60 ? 560 : TALLEST_CHART),
    [review, students, hidesNames],
  );
  function save() {
    const table = classTable(review, students.toSorted(ORDERS.name), hidesNames ? undefined : linkTo);
    download(useClass.getState().current.title || 'class', 'csv', csvFile(table, review.decimal));
  }
  function present() {
    setPresenting(true);
    enterFullScreen();
  }
  return (
    <>
      {isPresenting && <ClassSlide review={review} onLeave={() => setPresenting(false)} />}
      {opened && (
        <Guard name="This student’s work">
          <StudentWork students={listed} student={opened} handIns={handIns} review={review} onShow={open} />
        </Guard>
      )}
      <div className="class-columns" hidden={isPresenting}>
        <section className="card stack together" aria-label="The class together">
          <div className="heading-row">
            <h2>What the class found</h2>
            <button className="primary" onClick={present}>
              Present
            </button>
          </div>
          <Basis review={review} hasRows={handIns.some((each) => 'row' in each)} />
          <Lessons review={review} />
          {chart && <Figure chart={chart} hasTitle />}
        </section>
        <section className="card stack tight" aria-label="Students">
          <div className="heading-row">
            <h2 aria-live="polite">{rollCall(review)}</h2>
            <div className="actions">
              <Checkbox checked={hidesNames} onToggle={setHidesNames}>
                Hide names
              </Checkbox>
              <button onClick={save}>Save as CSV</button>
              <button onClick={saveClass}>Save the class</button>
            </div>
          </div>
          <Leftovers review={review} handIns={handIns} hidesNames={hidesNames} />
          <Students
            review={review}
            students={listed}
            handIns={handIns}
            order={order}
            onOrder={setOrder}
            onOpen={open}
          />
          <div className="actions spread">
            <StorageNote advice="“Save the class” makes a file that you or a colleague can open whole, names included. The CSV is for spreadsheets." />
            <button
              className="quiet danger"
              onClick={() => removeHandIns(() => true, 'The class is deleted from this device.')}
            >
              Delete the class
            </button>
          </div>
        </section>
      </div>
    </>
  );
}

export default function ClassView() {
  const isEmpty = useClass(({ current }) => current.handIns.length === 0);
  // Hundreds of rows are drawn a few at a time, between the page's other work.
  const reviewed = useDeferredValue(useClass((state) => state.reviewed));
  useEffect(() => void refreshReview(), []);
  useDroppedWork();
  return (
    <div className="class-view">
      <Top />
      <main className="stack">
        <AddWork isFirst={isEmpty} />
        <Progress />
        {reviewed && !isEmpty && <Reviewed {...reviewed} />}
      </main>
    </div>
  );
}
