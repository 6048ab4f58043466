"""Reading each kind of workbook, with its formats, errors, merged cells and hidden parts."""
