"""Problem sets for nbgrader. Students need only `Paper`, which needs no nbgrader."""

from traitlets.config import Config

from .paper import Paper

__all__ = ["Paper", "configure"]


def configure(c: Config) -> None:
    """Add the course's settings to the ``c`` of an ``nbgrader_config.py``."""
    from nbgrader.converters import Autograde
    from nbgrader.preprocessors import CheckCellMetadata, DeduplicateIds, Execute

    from .feedback import OfflineFeedback
    from .marking import AllowPastedCells, CheckSubmission, ExecuteAsStudent
    from .marks import MarksExport

    ours = {
        CheckCellMetadata: CheckSubmission,
        DeduplicateIds: AllowPastedCells,
        Execute: ExecuteAsStudent,
    }
    for name in ("sanitize_preprocessors", "autograde_preprocessors"):
        steps = getattr(Autograde, name).default()
        c.Autograde[name] = [ours.get(step, step) for step in steps]
    c.OverwriteCells.add_missing_cells = True
    c.GenerateFeedback.exporter_class = OfflineFeedback
    c.ExportApp.plugin_class = MarksExport
