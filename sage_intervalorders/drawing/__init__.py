"""Text, LaTeX and plots of plain rows and intervals."""
