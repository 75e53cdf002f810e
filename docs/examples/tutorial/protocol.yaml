trial: TUTORIAL
title: Four doses of one drug (simulated)
sites: [paris, lancaster]
regimens:
  - {id: DL1, label: 10 mg}
  - {id: DL2, label: 20 mg}
  - {id: DL3, label: 40 mg}
  - {id: DL4, label: 60 mg}
maxPatients: 18
cohortSize: 3
windows: {toxicity: P3W}
review: required
design: {kind: boin, target: 0.3}
