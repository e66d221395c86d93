"""The course as a static website. docs/site.md describes it."""
