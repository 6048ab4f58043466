"""Work off the window's thread. The newest request wins, and a worker never waits for the window."""

import gc
import threading
import time
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from shipgui.engine.core.interrupt import Cancelled, checkpoint, watched_by
from shipgui.engine.core.stages import same_inputs
from shipgui.model.core.errors import AmbiguityError, AnalysisError, InputError

P = ParamSpec("P")
T = TypeVar("T")
_TELL_EVERY_S = 0.05


class Task:
    """What running work can ask and tell."""

    def __init__(self, worker: "Worker", work: Callable[["Task"], Any]) -> None:
        self._worker, self.work = worker, work
        self.stop = threading.Event()
        self._told = time.monotonic()

    def progress(self, share: float | None) -> None:
        """Raises Cancelled once the work is no longer wanted."""
        if self.stop.is_set():
            raise Cancelled
        if share is not None and time.monotonic() > self._told + _TELL_EVERY_S:
            self._told = time.monotonic()
            self.tell("progressed", share)

    def publish(self, result: Any) -> None:
        """Show a result that will be improved on."""
        self.tell("published", result)

    def tell(self, signal: str, value: Any) -> None:
        self._worker.relay.emit(self, signal, value)


class Worker(QObject):
    published = Signal(object)
    progressed = Signal(float)
    finished = Signal(object)
    refused = Signal(str)  # bad input, or no result to be had
    asked = Signal(object)  # an AmbiguityError, just before its refusal
    cancelled = Signal()
    busy_changed = Signal(bool)
    relay = Signal(object, str, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._task: Task | None = None
        self._waiting: Task | None = None
        self._thread: threading.Thread | None = None
        self._last_thread: threading.Thread | None = None
        self._lock = threading.Lock()
        self.relay.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def is_busy(self) -> bool:
        return self._task is not None

    def start(self, work: Callable[[Task], Any]) -> None:
        if self._task:
            self._task.stop.set()
        self._task = Task(self, work)
        with self._lock:
            self._waiting = self._task
            if self._thread is None:
                self._thread = self._last_thread = threading.Thread(target=self._serve, name="shipgui worker")
                self._thread.start()
        self.busy_changed.emit(True)

    def cancel(self) -> None:
        if self._task:
            self._task.stop.set()
            self._task = None
            self.busy_changed.emit(False)
            self.cancelled.emit()

    def join(self) -> None:
        self.cancel()
        if self._last_thread:
            self._last_thread.join()

    def _serve(self) -> None:
        while True:
            with self._lock:
                task, self._waiting = self._waiting, None
                if task is None:
                    self._thread = None
                    return
            try:
                with watched_by(task.progress):
                    checkpoint()
                    task.tell("finished", task.work(task))
            except Cancelled:
                pass
            except (InputError, AnalysisError) as error:
                if isinstance(error, AmbiguityError):
                    task.tell("asked", error)
                task.tell("refused", str(error))
            except Exception as error:
                task.tell("crashed", error)

    def _deliver(self, task: Task, signal: str, value: Any) -> None:
        if task is not self._task:
            return
        if signal in ("finished", "refused", "crashed"):
            self._task = None
            self.busy_changed.emit(False)
        if signal == "crashed":
            self.refused.emit("An unexpected error stopped the calculation")
            raise value
        getattr(self, signal).emit(value)


class GarbageCollector(QObject):
    """Collects cycles on the window's thread alone: a Qt object that a worker's collection frees can crash Qt."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        self._timer = QTimer(self, interval=1000)
        self._timer.timeout.connect(self._collect)
        self._timer.start()

    def stop(self) -> None:
        self._timer.stop()

    def _collect(self) -> None:
        due = [count > limit for count, limit in zip(gc.get_count(), gc.get_threshold(), strict=True)]
        if due[0]:
            gc.collect(2 if all(due) else 1 if due[1] else 0)


class OnDemand(Worker):
    """A result that only one page needs, computed when that page asks for it."""

    ready = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._asked: tuple[Any, ...] = ()
        self._result: Any = None
        self.reason = ""  # why there is no result
        self.finished.connect(self._keep)
        self.published.connect(self._keep)
        self.refused.connect(self._drop)
        self.cancelled.connect(self._give_up)

    def get(self, compute: Callable[P, T], *inputs: P.args, **options: P.kwargs) -> T | None:
        """The last result, which is that of other inputs while the worker is busy."""
        if not same_inputs(asked := (compute, *inputs), self._asked):
            self._asked, self.reason = asked, ""
            self.start(lambda _: compute(*inputs, **options))
        result: T | None = self._result
        return result

    @property
    def is_current(self) -> bool:
        return not self.is_busy and not self.reason

    def state(self, working: str) -> str:
        return working if self.is_busy else self.reason

    def _give_up(self) -> None:
        self.reason = "Cancelled. Change an input to start again."

    def _keep(self, result: Any) -> None:
        self._result = result
        self.ready.emit()

    def _drop(self, reason: str) -> None:
        self.reason = f"{reason}."
        self._keep(None)
