"""The Jupyter protocol: a thin layer over a session."""

import fnmatch
import uuid
from collections.abc import Iterable
from importlib.metadata import version
from typing import Any

import comm
import ipykernel.ipkernel  # noqa: F401  (points `comm` at the running kernel)
import ipywidgets
from ipykernel.kernelbase import Kernel

from gal.algebra.reporting import ProgressClock
from gal.kernel.assistance import completions, help_at
from gal.kernel.display import Bundle, companion_picture, mime_bundle
from gal.kernel.language.errors import Span
from gal.kernel.language.files import source_from_text
from gal.kernel.language.interpreter import as_gal_error, completeness, run
from gal.kernel.language.session import Frontend, Session
from gal.kernel.language.values import Value

_Reply = dict[str, Any]


class _CellOutput(Frontend):
    def __init__(self, kernel: Kernel, silent: bool) -> None:
        self.kernel, self.silent = kernel, silent
        self.clock, self.progress_id = ProgressClock(), ""
        self.last_text: str | None = None

    def send(self, kind: str, **content: Any) -> None:
        if not self.silent:
            self.kernel.send_response(self.kernel.iopub_socket, kind, content)

    def display(self, kind: str, bundle: Bundle, **content: Any) -> None:
        self.send(kind, data=bundle[0], metadata=bundle[1], **content)

    def show(self, value: Value, session: Session) -> None:
        self.end_progress()
        bundle = mime_bundle(value, session)
        self.last_text = bundle[0].get("text/plain")
        self.display("execute_result", bundle, execution_count=self.kernel.execution_count)
        if picture := companion_picture(value, session):
            self.display("display_data", mime_bundle(picture, session))

    def write(self, text: str) -> None:
        self.send("stream", name="stdout", text=f"{text}\n")

    def note(self, text: str, span: Span | None) -> None:
        self.send("stream", name="stderr", text=f"note: {text}\n")

    def progress(self, text: str) -> None:
        if self.clock.is_due():
            kind = "update_display_data" if self.progress_id else "display_data"
            self.progress_id = self.progress_id or uuid.uuid4().hex
            self.display(
                kind, ({"text/plain": text}, {}), transient={"display_id": self.progress_id}
            )

    def end_progress(self) -> None:
        if self.clock.restart():
            self.display(
                "update_display_data", ({}, {}), transient={"display_id": self.progress_id}
            )
            self.progress_id = ""


class _CellWidgets:
    """The widgets that each cell opened. They live, with their figures, until they are closed."""

    def __init__(self) -> None:
        self.by_cell: dict[str, list[Any]] = {}
        self.running: str | None = None
        ipywidgets.Widget.on_widget_constructed(self._adopt)

    def _adopt(self, widget: Any) -> None:
        if self.running is not None:
            self.by_cell.setdefault(self.running, []).append(widget)

    def close(self, cells: Iterable[str]) -> None:
        for cell in cells:
            for widget in reversed(self.by_cell.pop(cell, [])):
                widget.close()


class GalKernel(Kernel):
    implementation = "gal"
    implementation_version = version("gal-kernel")
    banner = "GAL: approximate algebra. help() lists the commands."
    language_info = {  # noqa: RUF012
        "name": "gal",
        "version": implementation_version,
        "mimetype": "text/x-julia",  # Julia's highlighter colours := and # as GAL needs
        "codemirror_mode": "julia",
        "pygments_lexer": "julia",
        "file_extension": ".gal",
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)  # type: ignore[no-untyped-call]
        self.gal = Session()
        self.history: list[tuple[int, str, str | None]] = []
        self.widgets = _CellWidgets()
        self.comm_manager = comm.get_comm_manager()
        for kind in ("comm_open", "comm_msg", "comm_close"):
            self.shell_handlers[kind] = getattr(self.comm_manager, kind)
        ipywidgets.register_comm_target()

    @property
    def kernel_info(self) -> _Reply:
        # With subshells, JupyterLab would move sliders on a second thread, in mid-computation.
        return {**super().kernel_info, "supported_features": []}

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: object = None,
        allow_stdin: bool = False,
        *,
        cell_meta: dict[str, Any] | None = None,
        cell_id: str | None = None,
    ) -> _Reply:
        output = self.gal.frontend = _CellOutput(self, silent)
        reply: _Reply = {"status": "ok", "payload": [], "user_expressions": {}}
        try:
            self.widgets.running = cell_id or code
            self.widgets.close([self.widgets.running, *(cell_meta or {}).get("deletedCells", [])])
            run(self.gal, source_from_text(f"In[{self.execution_count}]", code))
        except (Exception, KeyboardInterrupt) as failure:
            error = as_gal_error(failure, self.gal)
            name = "Interrupted" if isinstance(failure, KeyboardInterrupt) else "Error"
            content = {"ename": name, "evalue": error.message, "traceback": error.report()}
            output.send("error", **content)
            reply = {"status": "error", **content}
        finally:
            self.widgets.running = None
            output.end_progress()
        if store_history:
            self.history.append((self.execution_count, code, output.last_text))
        return {**reply, "execution_count": self.execution_count}

    async def do_complete(self, code: str, cursor_pos: int) -> _Reply:
        matches, start = completions(self.gal, code, cursor_pos)
        place = {"cursor_start": start, "cursor_end": cursor_pos}
        return {"status": "ok", "matches": matches, "metadata": {}, **place}

    async def do_inspect(
        self, code: str, cursor_pos: int, detail_level: int = 0, omit_sections: object = ()
    ) -> _Reply:
        with self.gal.active():
            text = help_at(self.gal, code, cursor_pos)
        data = {"text/plain": text} if text else {}
        return {"status": "ok", "found": bool(text), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> _Reply:
        status = completeness(code)
        return {"status": status, "indent": "  "} if status == "incomplete" else {"status": status}

    async def do_history(
        self,
        hist_access_type: str,
        output: bool,
        raw: bool,
        session: int | None = None,
        start: int | None = None,
        stop: int | None = None,
        n: int | None = None,
        pattern: str | None = None,
        unique: bool = False,
    ) -> _Reply:
        entries = self.history
        if hist_access_type == "range":
            entries = [e for e in entries if (start or 0) <= e[0] and (not stop or e[0] < stop)]
        elif hist_access_type == "search":
            entries = [e for e in entries if fnmatch.fnmatchcase(e[1], pattern or "*")]
        if unique:
            entries = sorted({entry[1]: entry for entry in entries}.values())
        rows = [(1, count, (code, text) if output else code) for count, code, text in entries]
        return {"status": "ok", "history": rows[-n:] if n else rows}
