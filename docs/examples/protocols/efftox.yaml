# A made-up trial. The priors and contour are those of the example in R's trialr package.
trial: EXAMPLE-EFFTOX
title: Five doses by EffTox
sites: [paris, lancaster]
regimens:
  - {id: d1, label: 10 mg}
  - {id: d2, label: 20 mg}
  - {id: d3, label: 40 mg}
  - {id: d4, label: 66 mg}
  - {id: d5, label: 100 mg}
maxPatients: 30
cohortSize: 3
windows: {toxicity: P4W, efficacy: P6W}
review: required
safeguards:
  finalMinPatients: 3
  oneStep: true
  ceiling: 0.33
  eliminate: [{threshold: 0.3, probability: 0.95}]
design:
  kind: efftox
  doses: [10, 20, 40, 66, 100]
  priorMean: [-7.9593, 1.5482, 0.7367, 3.4181, 0, 0]
  priorSd: [3.5487, 3.5018, 2.5423, 2.4406, 0.2, 1]
  efficacyLimit: 0.5
  toxicityLimit: 0.3
  efficacyCertainty: 0.1
  toxicityCertainty: 0.1
  contour: {e0: 0.5, t1: 0.65, eStar: 0.7, tStar: 0.25}
