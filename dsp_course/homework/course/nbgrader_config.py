"""nbgrader's settings for this course. Run nbgrader in this folder."""

from dsp_course.homework import configure

c = get_config()  # type: ignore[name-defined]  # noqa: F821
configure(c)

c.CourseDirectory.course_id = "dsp"

# Seconds that one cell of a submission may run. The problem sets state this limit.
c.Execute.timeout = 30

# How zip_collect reads a downloaded file's name. The student's id runs up to the first
# underscore, and the set's name comes later, as in "s1024_77_ps1 (2).ipynb".
c.FileNameCollectorPlugin.named_regexp = (
    r".*[/\\](?P<student_id>[^/\\_]+)_[^/\\]*?(?P<file_id>ps\d+|exam)[^/\\]*$"
)
