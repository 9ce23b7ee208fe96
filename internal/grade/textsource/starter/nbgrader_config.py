"""Settings for a course in Scheme. Both Lectern and nbgrader read this file."""

c = get_config()

# What students find in place of a solution. nbgrader has no stub for Scheme.
c.ClearSolutions.code_stub = {
    "scheme": '; YOUR CODE HERE\n(error "Not answered yet")',
    "python": "# YOUR CODE HERE\nraise NotImplementedError()",
}

# What nbgrader needs, with autotests.yml, to expand AUTOTEST lines. The keys are kernel names.
c.InstantiateTests.comment_strs = {"lectern": ";"}
c.InstantiateTests.sanitizers = {"lectern": str.strip}

# Late work loses nothing until you choose a rule. nbgrader knows only the first of these.
# c.LateSubmissionPlugin.penalty_method = "zero"
# c.Lectern.late_penalty = "10%"
