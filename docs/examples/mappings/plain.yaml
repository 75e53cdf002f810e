# What `titrate import` reads when it is given no mapping. Column names
# match in any case or spacing, so "toxicity date" also finds toxicity_date.
# For a sheet whose columns are called DLT and DLT date:
#
#   extends: plain
#   toxicity: {column: DLT, date: DLT date}
title: A row a patient
rows: patient
patient: [patient, patient id]
site: [site, site id]
toxicity:
  column: toxicity
  date: [toxicity date, date of toxicity]
  grade: [grade, toxicity grade]
  term: [term, toxicity term]
  optional: true
response:
  column: response
  date: [response date, date of response]
  optional: true
