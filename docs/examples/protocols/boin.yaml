# A made-up trial. BOIN seeks the dose with a DLT rate of 30%.
trial: EXAMPLE-BOIN
title: Five doses by BOIN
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
  kind: boin
  target: 0.3
  stopAtPatients: 12
