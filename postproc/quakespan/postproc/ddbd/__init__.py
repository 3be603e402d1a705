"""Direct displacement-based design, after the Bridge Engineering Handbook, 2nd ed., Seismic Design, chapter 6."""
