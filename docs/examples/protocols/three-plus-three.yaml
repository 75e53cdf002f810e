# A made-up trial. The dose below one with two DLTs is brought to six patients before it is selected.
trial: EXAMPLE-3-PLUS-3
title: Five doses by 3+3
sites: [paris, lancaster]
regimens:
  - {id: d1, label: 10 mg}
  - {id: d2, label: 20 mg}
  - {id: d3, label: 40 mg}
  - {id: d4, label: 66 mg}
  - {id: d5, label: 100 mg}
maxPatients: 30
cohortSize: 3
windows: {toxicity: P4W}
review: required
design:
  kind: 3+3
  deescalate: true
