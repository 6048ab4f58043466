"""What is shown of an assessment, as plain data: the window, the report and the workbook draw the same."""
