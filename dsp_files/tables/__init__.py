"""Text tables and workbooks. `read` takes the data through the numbered steps."""
