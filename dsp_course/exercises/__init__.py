"""The checks for each lecture's exercises, shared with its solutions.

`from dsp_course.exercises.lecture_08 import *` gives a notebook all that they need.
"""
