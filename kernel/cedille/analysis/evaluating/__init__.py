"""Running a term that the user gives or selects."""
