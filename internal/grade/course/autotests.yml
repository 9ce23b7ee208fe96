# How nbgrader turns an AUTOTEST line into checks. `lectern assign` writes the same ones.
lectern:
  dispatch: "'default"
  normalize: "{{snippet}}"
  hash: '(value-digest {{snippet}} "{{salt}}")'
  check: "(check-expect {{snippet}} '{{value}})"
  templates:
    default:
      - test: "{{snippet}}"
        fail: "{{snippet}} has the wrong value"
