"""Real editors, each with the project's set-up as it is shipped, behind one interface."""
