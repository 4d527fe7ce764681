"""The methods of the five papers, as producers."""
